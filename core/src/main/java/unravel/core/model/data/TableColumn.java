package unravel.core.model.data;

import org.jspecify.annotations.Nullable;

/** One column of a file against its times, which rise. The arrays are shared, and nobody changes them. */
public final class TableColumn {
    private final String name;
    private final double[] times;
    private final double[] values;
    private final @Nullable TableColumn imaginaryPart;

    TableColumn(String name, double[] times, double[] values, double @Nullable [] imaginary) {
        this.name = name;
        this.times = times;
        this.values = values;
        this.imaginaryPart = imaginary == null ? null : new TableColumn(name, times, imaginary, null);
    }

    /** The file's path, as the model gives it. */
    public String name() {
        return name;
    }

    public double[] times() {
        return times;
    }

    /** The real parts. */
    public double[] values() {
        return values;
    }

    /** The imaginary parts as a real column on the same times, or null if all are zero. */
    public @Nullable TableColumn imaginaryPart() {
        return imaginaryPart;
    }
}
