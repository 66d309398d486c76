/** The checks that kinds share: each one's name, and the formula and the question that reports and `list` show for it. */
export const SHARED_CHECKS = {
  "reduction-residual": {
    formula: "‖A − VSVᴴ‖ / (‖A‖ n ulp)",
    question: "Is the tridiagonal S similar to A through V, the returned Q or the product of the returned reflectors?",
  },
  "unitary-agreement": {
    formula: "‖I − UVᴴ‖ / (n ulp)",
    question: "Is the returned U unitary, and the product V of the reflectors that it was given?",
  },
  residual: {
    formula: "‖A − ZΛZᴴ‖ / (‖A‖ n ulp)",
    question: "Do the eigenpairs give the matrix back?",
  },
  orthogonality: {
    formula: "‖I − ZZᴴ‖ / (n ulp)",
    question: "Are the eigenvectors orthonormal?",
  },
  "unit-length": {
    formula: "maxⱼ |1 − ‖zⱼ‖₂| / (n ulp)",
    question: "Has each eigenvector of a general solver the length 1?",
  },
  "subset-residual": {
    formula: "‖ZᴴAZ − Λ‖ / (‖A‖ min(m a(n), n) ε)",
    question: "Do the m returned eigenvectors turn the matrix into their eigenvalues?",
  },
  "subset-orthogonality": {
    formula: "‖I − ZᴴZ‖ / (min(m a(n), n) ε)",
    question: "Are the m returned eigenvectors orthonormal?",
  },
  agreement: {
    formula: "max|λᵢ − μᵢ| / (max|λ| ulp a(n))",
    question: "Did two computations find the same eigenvalues?",
  },
  "loose-agreement": {
    formula: "max|λᵢ − μᵢ| / (100 max|λ| ulp a(n))",
    question: "Did two computations find nearly the same eigenvalues?",
  },
  "sturm-distance": {
    formula: "max|λᵢ − σᵢ| / (max|σ| ulp a(n))",
    question: "Is each eigenvalue where eigencheck's own Sturm counts place it, at σᵢ?",
  },
  "set-distance": {
    formula: "(maxᵢ minⱼ |λᵢ − μⱼ| + maxⱼ minᵢ |λᵢ − μⱼ|) / (max|σ| ulp a(n))",
    question: "Is every eigenvalue of each list near one of the other?",
  },
  "relative-error": {
    formula: "max(|λᵢ − μᵢ| / |μᵢ|) / (96 (2n − 1) ulp)",
    question: "Are even the smallest eigenvalues of a diagonally dominant matrix right to nearly all digits?",
  },
  "pair-residual": {
    formula: "maxⱼ ‖Azⱼ − λⱼzⱼ‖₂ / (‖A‖ n ulp)",
    question: "Does each returned pair satisfy its equation?",
  },
  identity: {
    formula: "max|λᵢ − σᵢ| / (max|σ| n ulp)",
    question: "Are these the eigenvalues that the range asks for, each as often as it occurs?",
  },
  order: {
    formula: "max(λᵢ − λᵢ₊₁, 0) / (max|λ| ulp)",
    question: "Are the eigenvalues in the documented order?",
  },
  finite: {
    formula: "0, or NaN if an output is not finite",
    question: "Is every returned number finite?",
  },
  support: {
    formula: "(the largest entry outside ISUPPZ) / ulp",
    question: "Does ISUPPZ cover each vector's nonzero entries?",
  },
  "closed-form": {
    formula: "max|λᵢ − λᵢ*| / (max|λ*| n ulp)",
    question: "Are these the eigenvalues λ* that the family is known to have?",
  },
} as const;

/** These set a call beside the reference's, or beside what LAPACK documents. They are listed after every kind's own. */
export const CHECKS_OF_CALLS = {
  "same-status": {
    formula: "0, or the cap if the reference gives no answer",
    question: "Do the target and the reference both succeed?",
  },
  "same-count": {
    formula: "0, or the cap if the numbers of eigenvalues differ",
    question: "Do they return as many eigenvalues?",
  },
  "same-values": {
    formula: "max|λᵢ − μᵢ| / (max|σ| n ulp)",
    question: "Are the target's eigenvalues λ the reference's μ?",
  },
  "same-subspaces": {
    formula: "max |qᵢᴴzⱼ| |μᵢ − λⱼ| / (max|σ| n ulp)",
    question: "Do the target's vectors z span the same invariant subspaces as the reference's q?",
  },
  "stray-write": {
    formula: "an error if the call changed memory that is not its own; otherwise it is not listed",
    question: "Does the routine write only where it may?",
  },
  "stray-read": {
    formula: "an error if the call read an unreadable page beside an argument; otherwise it is not listed",
    question: "Does the routine read only its arguments?",
  },
  "memory-checker": {
    formula: "an error if valgrind or AddressSanitizer objects, through a bridge; otherwise it is not listed",
    question: "Does the routine use only memory that it may, and values that were set?",
  },
  "floating-point-mode": {
    formula: "an error if the library left another mode on; otherwise it is not listed",
    question: "Does the library leave its caller's arithmetic as it was?",
  },
  "size-query": {
    formula: "0, or the cap if a size, cut off to an integer, is below the documented minimum",
    question: "Does a workspace query ask for enough?",
  },
  "blocking-query": {
    formula: "0, or the cap if a driver's query asks for less than that of its reduction",
    question: "Does a workspace query ask for enough to run the blocked code?",
  },
  "column-query": {
    formula: "0, or the cap if Z(1,1) is not the number of eigenvalues in the range",
    question: "Does NZC = −1 tell how many columns Z needs?",
  },
  "size-on-exit": {
    formula: "0, or the cap if the first entry of a work array is below its documented minimum",
    question: "Can WORK(1) of one call be passed as LWORK to the next?",
  },
  ifail: {
    formula: "0, or the cap if one of the first M entries of IFAIL is not 0",
    question: "Does IFAIL agree with INFO that every vector converged?",
  },
  "support-bounds": {
    formula: "0, or the cap unless 1 ≤ ISUPPZ(2i − 1) ≤ ISUPPZ(2i) ≤ n",
    question: "Does xSYEVR set ISUPPZ?",
  },
  iblock: {
    formula: "maxᵢ minⱼ |λᵢ − βⱼ| / (max|σ| n ulp)",
    question: "Is each eigenvalue among those, β, of the block that IBLOCK names?",
  },
  "form-on-exit": {
    formula: "max|τᵢ − σᵢ| / (max|σ| n ulp)",
    question: "Does the matrix's array hold a tridiagonal form afterwards, with the eigenvalues τ?",
  },
  "unitary-on-exit": {
    formula: "‖I − QQᴴ‖ / (n ulp)",
    question: "Is the Q that a band driver returns unitary?",
  },
  "within-abstol": {
    formula: "max(|λᵢ − σᵢ| − ABSTOL, 0) / (max|σ| n ulp)",
    question: "Are the eigenvalues as accurate as ABSTOL asks?",
  },
  definiteness: {
    formula: "0, or the cap if INFO is not the order of the first minor that is not positive",
    question: "Is a matrix that is not positive definite refused?",
  },
  "nonfinite-input": {
    formula: "0 if the call returns, or the cap if it reports success with another M than was asked for",
    question: "Does a NaN or an infinity in the input end in an answer or an error?",
  },
  "scaled-time": {
    formula: "10 t(2ᵏA) / t(A), or 0 if that is below 50",
    question: "Does a matrix take about as long when it is scaled by a power of two?",
  },
  refusal: {
    formula: "0, or an error if INFO is not minus the argument's position",
    question: "Is an illegal argument refused, and the right one named?",
  },
} as const;

export type SharedCheck = keyof typeof SHARED_CHECKS | keyof typeof CHECKS_OF_CALLS;

export const NOTATION =
  "Norms are 1-norms. ulp is 2⁻⁵² in d and z and 2⁻²³ in s and c; ε is ulp/2 for a tridiagonal matrix and ulp for a dense one. a(n) = max(1, n/132), and tol is 10⁻¹¹. " +
  "For a pencil, κ = ‖B‖₂ ‖B⁻¹‖₂ once B's diagonal is scaled to about 1, and s is ‖A‖ ‖B⁻¹‖₂ for ITYPE 1 and ‖A‖ ‖B‖₂ for the others. " +
  "For DMRG, n is the order of H, and w the weight of its exact ground state beyond m states, summed over the cuts. " +
  "Ratios are computed in binary64 and capped at 1/ulp.";
