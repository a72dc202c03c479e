package unravel.cli.terminal;

import java.io.IOException;
import java.io.Writer;

/** Titles down the left, each with a text that is wrapped beside it. */
public final class Outline {
    private static final int WIDTH = 100;

    private final Writer out;
    private final int indent;

    public Outline(Writer out, int indent) {
        this.out = out;
        this.indent = indent;
    }

    /** Writes an entry, unless its text is empty. */
    public void entry(String title, String text) throws IOException {
        String margin = Terminal.printable(title) + " ".repeat(Math.max(0, indent - title.length()));
        String rest = Terminal.printable(text).strip();
        while (!rest.isEmpty()) {
            int space = rest.length() > WIDTH - indent ? rest.lastIndexOf(' ', WIDTH - indent) : -1;
            int end = space > 0 ? space : rest.length();
            out.write(margin + rest.substring(0, end) + "\n");
            rest = rest.substring(end).strip();
            margin = " ".repeat(indent);
        }
    }
}
