import { adjointChecks } from '../../src/validate/adjoint.js';
import { testSmallForms } from '../support/small-forms.js';

testSmallForms(adjointChecks);
