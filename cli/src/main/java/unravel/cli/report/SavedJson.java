package unravel.cli.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Predicate;
import unravel.api.InvalidInputException;

/** Passes a saved JSON file on to the page's scripts, once it is known to be whole and of our format. */
final class SavedJson {
    private static final String REMEDY = ". Run the command that wrote it again";

    private SavedJson() {}

    /** The text of an object with the wanted members of the file's, or nothing if there is no such file. */
    static Optional<String> read(Path file, Predicate<String> wanted) {
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        JsonFactory factory = new JsonFactory();
        StringWriter text = new StringWriter();
        try (JsonParser in = factory.createParser(Files.newInputStream(file));
                JsonGenerator out = factory.createGenerator(text)) {
            int format = 0;
            boolean object = in.nextToken() == JsonToken.START_OBJECT;
            out.writeStartObject();
            while (object && in.nextToken() == JsonToken.FIELD_NAME) {
                if (in.currentName().equals("format")) {
                    format = in.nextIntValue(0);
                } else if (wanted.test(in.currentName())) {
                    out.copyCurrentStructure(in);
                    continue;
                } else {
                    in.nextToken();
                }
                in.skipChildren();
            }
            out.writeEndObject();
            if (format != 1 || in.nextToken() != null) {
                throw new InvalidInputException(file + ": is not in format 1, which this version reads" + REMEDY);
            }
        } catch (IOException e) {
            String cause = e instanceof JsonProcessingException ? "it is not whole, valid JSON" : e.toString();
            throw new InvalidInputException(file + ": cannot be read: " + cause + REMEDY, e);
        }
        return Optional.of(text.toString());
    }
}
