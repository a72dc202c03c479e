package unravel.core.model.data;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import unravel.core.model.source.Numerals;
import unravel.core.model.source.Spelling;

/** Reads Matrix Market text, as {@code scipy.io.mmwrite} writes it: sparse or dense, with every field and symmetry. */
final class MatrixMarketReader {
    private static final List<List<String>> BANNER = List.of(
            List.of("%%matrixmarket"),
            List.of("matrix"),
            List.of("coordinate", "array"),
            List.of("real", "double", "complex", "integer", "unsigned-integer", "pattern"),
            List.of("general", "symmetric", "skew-symmetric", "hermitian"));

    private final Lines lines;
    private final boolean sparse;
    private final int numbers;
    private final String symmetry;
    private int triangle;

    private MatrixMarketReader(Lines lines, List<String> banner) {
        this.lines = lines;
        this.sparse = banner.get(2).equals("coordinate");
        this.numbers =
                banner.get(3).equals("complex") ? 2 : sparse && banner.get(3).equals("pattern") ? 0 : 1;
        this.symmetry = banner.get(4);
    }

    static boolean recognises(String text) {
        return Pattern.compile("(?i)\\s*+%+ ?matrixmarket").matcher(text).lookingAt();
    }

    static StoredArray read(String name, String text) {
        Lines lines = new Lines(name, text);
        Line first = lines.next();
        List<String> banner = Lines.words(first == null ? "" : first.text().toLowerCase(Locale.ROOT));
        for (int k = 1; k < BANNER.size(); k++) {
            if (k >= banner.size() || !BANNER.get(k).contains(banner.get(k))) {
                throw lines.error(
                        "word " + (k + 1) + " of this line must be one of " + String.join(", ", BANNER.get(k)));
            }
        }
        return new MatrixMarketReader(lines, banner).array();
    }

    private StoredArray array() {
        List<String> size = next(sparse ? 3 : 2);
        int rows = whole(size.get(0), 0, Integer.MAX_VALUE);
        int columns = whole(size.get(1), 0, Integer.MAX_VALUE);
        boolean general = symmetry.equals("general");
        if (!general && rows != columns) {
            throw lines.error("a " + symmetry + " matrix must be square, but is " + rows + " by " + columns);
        }
        StoredArray.Builder array = new StoredArray.Builder(lines.place(), rows, columns);
        if (sparse) {
            for (int left = whole(size.get(2), 0, Integer.MAX_VALUE); left > 0; left--) {
                List<String> entry = next(2 + numbers);
                int row = whole(entry.get(0), 1, rows) - 1;
                add(array, row, whole(entry.get(1), 1, columns) - 1, entry.subList(2, 2 + numbers));
            }
        } else {
            int belowDiagonal = symmetry.equals("skew-symmetric") ? 1 : 0;
            for (int column = 0; column < columns; column++) {
                for (int row = general ? 0 : column + belowDiagonal; row < rows; row++) {
                    add(array, row, column, next(numbers));
                }
            }
        }
        if (content() != null) {
            throw lines.error("there are more entries than the size line announces. Correct that line");
        }
        return array.build();
    }

    private void add(StoredArray.Builder array, int row, int column, List<String> value) {
        double re = numbers == 0 ? 1 : real(value.get(0));
        double im = numbers == 2 ? real(value.get(1)) : 0;
        array.add(row, column, re, im);
        if (row == column || symmetry.equals("general")) {
            return;
        }
        if (triangle == Integer.signum(column - row)) {
            throw lines.error("a " + symmetry + " file lists one triangle, but this has entries in both. "
                    + "Write 'general' in its first line");
        }
        triangle = Integer.signum(row - column);
        int mirrorRow = column;
        int mirrorColumn = row;
        double mirrorRe = symmetry.equals("skew-symmetric") ? -re : re;
        array.add(mirrorRow, mirrorColumn, mirrorRe, symmetry.equals("symmetric") ? im : -im);
    }

    private @Nullable String content() {
        Line line = lines.next();
        while (line != null && line.text().stripLeading().startsWith("%")) {
            line = lines.next();
        }
        return line == null ? null : line.text();
    }

    private List<String> next(int count) {
        String line = content();
        if (line == null) {
            throw lines.error("the file ends before its last entry. Write it again with scipy.io.mmwrite");
        }
        List<String> words = Lines.words(line);
        if (words.size() != count) {
            throw lines.error("this line must hold " + count + " numbers, but is " + Spelling.quoted(line));
        }
        return words;
    }

    private int whole(String word, int least, int most) {
        double value = Numerals.parse(word);
        if (!(value >= least && value <= most && value == Math.rint(value))) {
            throw lines.error(
                    "expected a whole number from " + least + " to " + most + ", but found " + Spelling.quoted(word));
        }
        return (int) value;
    }

    private double real(String word) {
        double value = Numerals.parse(word);
        if (!Double.isFinite(value)) {
            throw lines.error("expected a finite number, as in -1.5e-3, but found " + Spelling.quoted(word));
        }
        return value;
    }
}
