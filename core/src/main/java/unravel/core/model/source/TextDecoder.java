package unravel.core.model.source;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/**
 * Turns bytes into text: UTF-8, UTF-16 or UTF-32, with or without a byte-order mark. No code page is guessed. A byte of
 * one becomes {@link #UNREADABLE}, which does no harm in a comment and is refused where it would matter.
 */
public final class TextDecoder {
    public static final char UNREADABLE = '\ufffd';
    public static final String NOT_UNICODE =
            "this text is not UTF-8 or UTF-16, and its code page cannot be known. Save the file as UTF-8";

    private TextDecoder() {}

    public static String decode(byte[] bytes) {
        return cleaned(new String(bytes, charset(bytes)));
    }

    /** The text with LF line ends and plain spaces, and without byte-order marks or an end-of-file mark. */
    public static String cleaned(String text) {
        int end = text.length();
        while (end > 0 && (text.charAt(end - 1) == '\u001a' || text.charAt(end - 1) == 0)) {
            end--;
        }
        StringBuilder clean = new StringBuilder(end);
        for (int k = 0; k < end; k++) {
            char c = text.charAt(k);
            if (c == '\r') {
                // CR CR LF is what a text-mode write on Windows makes of CRLF.
                if (!text.startsWith("\n", k + 1) && !text.startsWith("\r\n", k + 1)) {
                    clean.append('\n');
                }
            } else if (c != '\ufeff') {
                clean.append(c > 127 && Character.isSpaceChar(c) ? ' ' : c);
            }
        }
        return clean.toString();
    }

    /** By the byte-order mark, or else by where the zero bytes of the ASCII characters are. */
    private static Charset charset(byte[] bytes) {
        int length = Math.min(bytes.length, 256) / 4 * 4;
        int[] zeros = new int[4];
        for (int k = 0; k < length; k++) {
            zeros[k % 4] += bytes[k] == 0 ? 1 : 0;
        }
        int most = length / 8;
        if (zeros[1] > most && zeros[2] > most && zeros[0] <= most) {
            return Charset.forName("UTF-32LE");
        }
        if (zeros[1] > most && zeros[2] > most && zeros[3] <= most) {
            return Charset.forName("UTF-32BE");
        }
        int mark = bytes.length < 2 ? 0 : (bytes[0] & 0xff) << 8 | (bytes[1] & 0xff);
        if (mark == 0xfffe || (mark != 0xfeff && zeros[1] + zeros[3] > most && zeros[0] + zeros[2] <= most)) {
            return StandardCharsets.UTF_16LE;
        }
        return mark == 0xfeff || (zeros[0] + zeros[2] > most && zeros[1] + zeros[3] <= most)
                ? StandardCharsets.UTF_16BE
                : StandardCharsets.UTF_8;
    }
}
