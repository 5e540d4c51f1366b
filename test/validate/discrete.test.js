import { discreteChecks } from '../../src/validate/discrete.js';
import { testSmallForms } from '../support/small-forms.js';

testSmallForms(discreteChecks);
