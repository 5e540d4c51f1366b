import { acousticChecks } from '../../src/validate/acoustics.js';
import { testSmallForms } from '../support/small-forms.js';

testSmallForms(acousticChecks);
