package unravel.core.model.data;

import java.util.List;

/**
 * One column of a file against its times, which rise. The arrays are shared, and nobody changes them.
 *
 * @param parts the real parts, and then the imaginary parts unless all are zero
 */
@SuppressWarnings("ArrayRecordComponent")
public record TableColumn(double[] times, List<double[]> parts) {}
