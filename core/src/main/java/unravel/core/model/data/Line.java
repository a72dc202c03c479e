package unravel.core.model.data;

import java.util.List;
import unravel.core.model.source.Place;
import unravel.core.model.source.Spelling;
import unravel.core.model.source.Written;

/** A line of a table, with its number in the file. */
record Line(String file, int number, String text) implements Written {
    /** Cells that a spreadsheet could not compute. A row that starts with one is damaged, and not a comment. */
    private static final List<String> SPREADSHEET_ERRORS =
            List.of("#N/A", "#VALUE!", "#DIV/0!", "#REF!", "#NAME?", "#NUM!", "#NULL!");

    @Override
    public Place place() {
        return Place.line(file, number);
    }

    boolean isComment() {
        String start = text.stripLeading();
        if (start.startsWith("#")) {
            return SPREADSHEET_ERRORS.stream().noneMatch(start::startsWith);
        }
        return start.startsWith("%") || start.startsWith("//") || start.startsWith("```");
    }

    /** The text before a comment: empty if the whole line is one. */
    String data() {
        int comment = text.indexOf(" #");
        return isComment() ? "" : comment < 0 || text.indexOf('"') >= 0 ? text : text.substring(0, comment);
    }

    /** The cells of a header, which may be a comment. */
    List<String> headings(Dialect dialect) {
        int from = 0;
        boolean comment = isComment();
        while (comment && from < text.length() && "#%/ \t".indexOf(text.charAt(from)) >= 0) {
            from++;
        }
        return dialect.cells(text.substring(from)).stream()
                .map(Spelling::canonical)
                .toList();
    }
}
