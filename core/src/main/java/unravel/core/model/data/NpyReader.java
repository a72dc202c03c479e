package unravel.core.model.data;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import unravel.core.model.source.Place;
import unravel.core.model.source.Spelling;

/** Reads what {@code numpy.save} writes: booleans, integers, real and complex numbers, in either order and endianness. */
public final class NpyReader {
    private static final String MAGIC = "\u0093NUMPY";
    private static final int MAX_HEADER = 10_000;
    private static final Pattern TYPE = Pattern.compile("'descr'\\s*:\\s*'([<>|=]?)([^']*)'");
    private static final Pattern ORDER = Pattern.compile("'fortran_order'\\s*:\\s*(True|False)");
    private static final Pattern SHAPE = Pattern.compile("'shape'\\s*:\\s*\\(([^)]*)\\)");
    private static final Pattern SIZES = Pattern.compile("\\s*(\\d{1,9})L?\\s*,\\s*(?:(\\d{1,9})L?\\s*,?\\s*)?");
    private static final List<String> TYPES =
            List.of("b1", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f4", "f8", "c8", "c16");

    private NpyReader() {}

    static boolean recognises(byte[] bytes) {
        return bytes.length >= 12 && new String(bytes, 0, 6, StandardCharsets.ISO_8859_1).equals(MAGIC);
    }

    /** An array of any shape, whose entries can be read in any order. */
    private record Entries(ByteBuffer data, int rows, int columns, boolean byColumn, char kind, int width) {
        double part(int row, int column, boolean imaginary) {
            ByteBuffer at = data.position(width * (byColumn ? column * rows + row : row * columns + column)
                    + (imaginary && kind == 'c' ? width / 2 : 0));
            return kind == 'c' ? next(at, 'f', width / 2) : imaginary ? 0 : next(at, kind, width);
        }
    }

    static StoredArray read(String name, byte[] bytes) {
        Place place = Place.named(name);
        Entries entries = entries(name, bytes);
        StoredArray.Builder array = new StoredArray.Builder(place, entries.rows, entries.columns);
        for (int row = 0; row < entries.rows; row++) {
            for (int column = 0; column < entries.columns; column++) {
                double re = entries.part(row, column, false);
                double im = entries.part(row, column, true);
                if (!Double.isFinite(re) || !Double.isFinite(im)) {
                    throw place.error(
                            "every entry must be finite, but [" + row + ", " + column + "] is NaN or infinite");
                }
                array.add(row, column, re, im);
            }
        }
        return array.build();
    }

    /** [0 for the real part, 1 for the imaginary][row][column]. The entries need not be finite. */
    public static double[][][] rows(String name, byte[] bytes) {
        if (!recognises(bytes)) {
            throw Place.named(name).error("this must be a .npy file. Write it with numpy.save");
        }
        Entries entries = entries(name, bytes);
        double[][][] parts = new double[2][entries.rows][entries.columns];
        for (int row = 0; row < entries.rows; row++) {
            for (int column = 0; column < entries.columns; column++) {
                parts[0][row][column] = entries.part(row, column, false);
                parts[1][row][column] = entries.part(row, column, true);
            }
        }
        return parts;
    }

    private static Entries entries(String name, byte[] bytes) {
        Place place = Place.named(name);
        ByteBuffer data = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(8);
        int length = bytes[6] == 1 ? Short.toUnsignedInt(data.getShort()) : data.getInt();
        if (bytes[6] < 1 || bytes[6] > 3 || length < 0 || length > Math.min(MAX_HEADER, data.remaining())) {
            throw place.error("the header of this .npy file is damaged. Write it again with numpy.save");
        }
        String header = new String(bytes, data.position(), length, StandardCharsets.ISO_8859_1).replace('"', '\'');
        data.position(data.position() + length);
        Matcher type = TYPE.matcher(header);
        Matcher order = ORDER.matcher(header);
        Matcher shape = SHAPE.matcher(header);
        if (!type.find() || !TYPES.contains(type.group(2)) || !order.find() || !shape.find()) {
            throw place.error("the array must hold plain numbers, but its header is " + Spelling.quoted(header.strip())
                    + ". Save numpy.asarray(x, complex), or x.full() for a Qobj");
        }
        Matcher sizes = SIZES.matcher(shape.group(1));
        if (!sizes.matches()) {
            throw place.error("the array must be a vector or a square matrix, but has the shape ("
                    + Spelling.shortened(shape.group(1)) + ")");
        }
        int rows = Integer.parseInt(sizes.group(1));
        int columns = sizes.group(2) == null ? 1 : Integer.parseInt(sizes.group(2));
        char kind = type.group(2).charAt(0);
        int width = Integer.parseInt(type.group(2).substring(1));
        if ((double) rows * columns * width != data.remaining()) {
            throw place.error("the shape (" + shape.group(1) + ") does not match the " + data.remaining()
                    + " bytes of data. The file is cut short or holds several arrays: write it again with numpy.save");
        }
        ByteBuffer body =
                data.slice().order(type.group(1).equals(">") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        return new Entries(body, rows, columns, order.group(1).equals("True"), kind, width);
    }

    private static double next(ByteBuffer data, char kind, int width) {
        if (kind == 'f') {
            return width == 4 ? data.getFloat() : data.getDouble();
        }
        long value = switch (width) {
            case 1 -> data.get();
            case 2 -> data.getShort();
            case 4 -> data.getInt();
            default -> data.getLong();
        };
        return kind == 'u' && value < 0 ? (double) value + Math.scalb(1.0, 8 * width) : (double) value;
    }
}
