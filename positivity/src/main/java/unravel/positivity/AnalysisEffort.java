package unravel.positivity;

import unravel.positivity.scan.Budget;

/**
 * How much work an analysis may do.
 *
 * @param thorough whether to settle also what no run depends on
 * @param work the multiplications that each search or integration above two levels may take
 * @param steps the steps that a qubit's map, or its viable set, may take
 */
record AnalysisEffort(boolean thorough, double work, int steps) {
    static final AnalysisEffort FULL = new AnalysisEffort(true, 6e8, 20_000);
    static final AnalysisEffort BEFORE_A_RUN = new AnalysisEffort(false, 1.5e8, 3_000);

    Budget budget() {
        return new Budget(work);
    }
}
