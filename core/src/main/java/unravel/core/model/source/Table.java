package unravel.core.model.source;

/** One column of a file against its first, which rises. The arrays are shared, and nobody changes them. */
public final class Table {
    private final String name;
    private final double[] times;
    private final double[] values;

    Table(String name, double[] times, double[] values) {
        this.name = name;
        this.times = times;
        this.values = values;
    }

    /** The file's path, as the model gives it. */
    public String name() {
        return name;
    }

    public double[] times() {
        return times;
    }

    public double[] values() {
        return values;
    }
}
