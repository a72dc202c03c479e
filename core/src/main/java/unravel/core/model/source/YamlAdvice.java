package unravel.core.model.source;

import unravel.api.InvalidInputException;

/** Turns the YAML parser's complaints into the remedy for the mistakes that people make in a model. */
public final class YamlAdvice {
    /** What to write in place of Dirac's notation. */
    public static final String DIRAC = "Write ket(0) for |0>, ket(0, 1) for |0,1>, bra(0) for <0| and abs(x) for |x|";

    private YamlAdvice() {}

    /** The error for a problem found at {@code at}, in a construct that began at {@code from}. */
    static InvalidInputException explain(String name, String text, int from, int at, String problem) {
        if (at < text.length() && text.charAt(at) == TextDecoder.UNREADABLE) {
            return Place.inFile(name, text, at).error(TextDecoder.NOT_UNICODE);
        }
        if (text.startsWith("```", at)) {
            return Place.inFile(name, text, at).error("this is a Markdown fence, not YAML. Remove the lines with ```");
        }
        if (isBareKet(text, from)) {
            return Place.inFile(name, text, from).error("Dirac's notation is not part of the language. " + DIRAC);
        }
        if (text.startsWith("*", from) && problem.contains("unexpected character")) {
            return Place.inFile(name, text, from)
                    .error("YAML takes this * for an alias. Put the whole expression in quotes");
        }
        int lineStart = text.lastIndexOf('\n', at - 1) + 1;
        String before = text.substring(lineStart, at).stripTrailing();
        String remedy = "Check the indentation and the brackets, and put text with ': ' or ' #' in quotes";
        if (text.startsWith("\t", at) || (before.isEmpty() && text.startsWith("\t", lineStart))) {
            return Place.inFile(name, text, at).error("YAML allows no tab here. Indent with spaces");
        } else if (problem.contains("mapping values")) {
            remedy = "Give each key its own line, in line with the keys beside it; comments start with #";
        } else if (before.endsWith("]") || text.startsWith("[", at)) {
            remedy = "If this is an expression with [ ], put all of it in quotes";
        } else if (before.endsWith("\"") || before.endsWith("'")) {
            remedy = "Put the whole value in one pair of quotes";
        } else if (problem.contains("sequence entries")) {
            remedy = "A value that starts with '- ' is a list: remove the space after the minus sign";
        } else if (problem.contains("escape")) {
            remedy = "Write a path with / in place of \\";
        } else if (problem.contains("expected ':'")) {
            return Place.inFile(name, text, from).error("this line is not valid YAML. Write it as 'key: value'");
        } else if (text.startsWith("[", from) || text.startsWith("{", from)) {
            remedy = "Close the bracket that opens at " + Place.inFile(name, text, from)
                    + ", and put expressions in it in quotes";
        }
        return Place.inFile(name, text, at)
                .error("this is not valid YAML: " + problem.strip().replace('\n', ' ') + ". " + remedy);
    }

    private static boolean isBareKet(String text, int from) {
        int end = text.indexOf('\n', from);
        String line = text.substring(from, end < 0 ? text.length() : end);
        return line.startsWith("|") && (line.indexOf('>') > 0 || line.indexOf('\u27e9') > 0);
    }
}
