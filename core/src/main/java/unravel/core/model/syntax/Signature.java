package unravel.core.model.syntax;

import java.util.List;
import unravel.core.model.source.Yaml;

/** A key of {@code define}: {@code gamma}, or {@code lorentz(x, width)}. */
public record Signature(String name, List<String> parameters) {
    public static Signature of(Yaml.Text key) {
        return new Parser(key).signature();
    }

    /** What the name stands for, if this is written after the key. */
    public Expression defining(Expression body) {
        return parameters.isEmpty() ? body : new Expression.Lambda(body.place(), parameters, body, false);
    }

    /** The same in place of an earlier definition, whose parameters stay unless new ones are named. */
    public Expression replacing(Expression earlier, Expression body) {
        return parameters.isEmpty() && earlier instanceof Expression.Lambda old && !(body instanceof Expression.Lambda)
                ? new Expression.Lambda(body.place(), old.parameters(), body, old.arrow())
                : defining(body);
    }

    @Override
    public String toString() {
        return parameters.isEmpty() ? name : name + "(" + String.join(", ", parameters) + ")";
    }
}
