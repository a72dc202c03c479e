package unravel.core.store.format;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import unravel.api.InvalidInputException;

/** ρ(t) in NumPy's format 1.0: little-endian complex doubles with the shape (times, d, d), in C order. */
public final class StatesNpy {
    private static final byte[] MAGIC = {(byte) 0x93, 'N', 'U', 'M', 'P', 'Y', 1, 0};
    private static final int HEADER_BYTES = 128;
    private static final Pattern SHAPE = Pattern.compile("'shape': \\((\\d{1,7}), (\\d{1,4}), ");

    private StatesNpy() {}

    static int dimension(double[] entries) {
        return (int) Math.round(Math.sqrt(entries.length / 2.0));
    }

    static void write(double[][] states, OutputStream out) throws IOException {
        out.write(header(states.length, dimension(states[0])));
        ByteBuffer row = ByteBuffer.allocate(Double.BYTES * states[0].length).order(ByteOrder.LITTLE_ENDIAN);
        for (double[] state : states) {
            row.asDoubleBuffer().put(state);
            out.write(row.array());
        }
    }

    /** Reads a file that {@link #write} wrote. */
    public static double[][] read(Path file) {
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
            byte[] header = in.readNBytes(HEADER_BYTES);
            Matcher shape = SHAPE.matcher(new String(header, StandardCharsets.ISO_8859_1));
            int times = shape.find() ? Integer.parseInt(shape.group(1)) : 0;
            int d = times > 0 ? Integer.parseInt(shape.group(2)) : 0;
            if (!Arrays.equals(header, header(times, d)) || Files.size(file) != HEADER_BYTES + 16L * times * d * d) {
                throw new InvalidInputException(file + " is damaged: it is not the array that a run saved");
            }
            double[][] states = new double[times][2 * d * d];
            ByteBuffer row = ByteBuffer.allocate(16 * d * d).order(ByteOrder.LITTLE_ENDIAN);
            for (double[] state : states) {
                in.readFully(row.array());
                row.asDoubleBuffer().get(state);
            }
            return states;
        } catch (IOException failure) {
            throw AtomicFile.unreadable(file, failure);
        }
    }

    private static byte[] header(int times, int d) {
        int length = HEADER_BYTES - MAGIC.length - Short.BYTES;
        String text = "{'descr': '<c16', 'fortran_order': False, 'shape': (" + times + ", " + d + ", " + d + "), }";
        String padded = text + " ".repeat(length - text.length() - 1) + "\n";
        return ByteBuffer.allocate(HEADER_BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(MAGIC)
                .putShort((short) length)
                .put(padded.getBytes(StandardCharsets.US_ASCII))
                .array();
    }
}
