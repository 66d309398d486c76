/** What the name before a bracket says of the numbers in it, in any language. */

/** As np.float64 does, of one number. */
export const isCast = (name: string): boolean => /^(?:\w+\.)*(?:float|double|real|dble|int|[fi]\d\d)\d*$/i.test(name);

/** As Complex::new does, of two. */
export const makesComplex = (name: string): boolean =>
  /complex|cmplx|\b[cz](?:32|64|128)\b|\bc[dfx]\b/i.test(name) && !/array|vec|list|\[\]/i.test(name);

export const isContainer = (name: string): boolean =>
  /^(?:c|rbind|cbind|structure)$|array|vec|list|seq|row|tensor|mat|new|from|float|double|\bu?int|complex|reshape/i.test(
    name,
  );

/** What a report of a bug does with its matrix. */
const TAKES_IT =
  /eig|sym|herm|print|disp|show|sparse|cs[rc]|coo|frame|constant|dense|copy|solver|decomp|test|check|^N$|^SA$/i;
/** These make another matrix, whatever else their names say. */
const CHANGES_IT = /diag|toeplitz|hankel|circulant|mul|pow|exp|log|sqrt|inv|function/i;

/** A function that is not known may do anything. */
export const leavesAsItIs = (name: string): boolean =>
  (isContainer(name) || TAKES_IT.test(name) || isCast(name)) && !CHANGES_IT.test(name);

/** R's, the reshape of Fortran, MATLAB and Julia, and what says so in its name. */
export const fillsByColumns = (name: string): boolean => /^(?:c|cbind|reshape)$|column|_col/.test(name);

/** Julia's type and SciPy's solvers, which take the diagonal and what is beside it. */
export const takesTwoDiagonals = (name: string): boolean => /(?:SymTridiagonal|eig\w*h_tridiagonal)$/.test(name);
