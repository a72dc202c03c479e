package unravel.positivity;

/** The strongest property that the map between any two times has. */
public enum Divisibility {
    /** Completely positive: the Kossakowski matrix is never negative. */
    CP("cp"),
    /** Positive: W ≥ 0 for every state at every time. */
    P("p"),
    /** Neither: at some time W has a negative eigenvalue for some state. */
    NON_P("non-p");

    private final String label;

    Divisibility(String label) {
        this.label = label;
    }

    /** {@code cp}, {@code p} or {@code non-p}. */
    public String label() {
        return label;
    }
}
