package unravel.core.model.syntax;

import unravel.core.model.source.Numerals;
import unravel.core.model.source.Place;
import unravel.core.model.source.Spelling;
import unravel.core.model.source.Written;
import unravel.core.model.source.Yaml;

/** Cuts an expression into numbers, names, quoted text and signs. It shows one token at a time. */
final class Lexer implements Written {
    enum Kind {
        NUMBER,
        NAME,
        QUOTED,
        SIGN,
        END
    }

    private final Yaml.Text source;
    private final String text;
    private final boolean hidden;
    private Kind kind = Kind.END;
    private int start;
    private int end;

    /** The user never sees a hidden text, so all its tokens share one place. */
    Lexer(Yaml.Text source, boolean hidden) {
        this.hidden = hidden;
        this.source = source;
        this.text = Spelling.plain(source.value());
        advance();
    }

    Kind kind() {
        return kind;
    }

    @Override
    public Place place() {
        return hidden ? source.place() : source.place().within(source.value(), start);
    }

    /** The token as it was written. */
    String token() {
        return (kind == Kind.QUOTED ? source.value() : text).substring(start, end);
    }

    boolean is(String sign) {
        return kind == Kind.SIGN && end - start == sign.length() && text.startsWith(sign, start);
    }

    /** Passes over the sign, if it is the token. */
    boolean accept(String sign) {
        boolean found = is(sign);
        if (found) {
            advance();
        }
        return found;
    }

    /** Whether a name and this sign come next. */
    boolean atNameBefore(String sign) {
        return kind == Kind.NAME && text.startsWith(sign, skipBlank(end));
    }

    /** The token, after which the next one is shown. */
    String take() {
        String token = token();
        advance();
        return token;
    }

    private void advance() {
        start = skipBlank(end);
        end = start;
        if (start == text.length()) {
            kind = Kind.END;
            return;
        }
        char first = text.charAt(start);
        int number = Numerals.end(text, start);
        int name = nameEnd(text, start);
        if (number > start) {
            kind = Kind.NUMBER;
            boolean unit = text.startsWith("i", number) || text.startsWith("j", number);
            end = unit && nameEnd(text, number) == number + 1 ? number + 1 : number;
        } else if (name > start) {
            kind = Kind.NAME;
            end = name;
        } else if (first == '"' || first == '\'') {
            kind = Kind.QUOTED;
            end = text.indexOf(first, start + 1) + 1;
            if (end == 0) {
                throw error("this quote is never closed. Text goes between two, as in load(\"H.npy\")");
            }
        } else {
            kind = Kind.SIGN;
            boolean pair = text.startsWith("**", start) || text.startsWith("..", start) || text.startsWith("->", start);
            end = start + (pair ? 2 : Character.charCount(text.codePointAt(start)));
        }
    }

    private int skipBlank(int from) {
        int k = from;
        while (k < text.length() && Character.isWhitespace(text.charAt(k))) {
            k++;
        }
        return k;
    }

    private static int nameEnd(String text, int from) {
        int end = from;
        while (end < text.length()) {
            int c = text.codePointAt(end);
            boolean later = Character.isDigit(c)
                    || Character.getType(c) == Character.NON_SPACING_MARK
                    || (c >= 0x2080 && c <= 0x208b);
            if (!(Character.isLetter(c) || c == '_' || (later && end > from))) {
                break;
            }
            end += Character.charCount(c);
        }
        return end;
    }
}
