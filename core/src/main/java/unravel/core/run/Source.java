package unravel.core.run;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.strategy.Option;
import unravel.api.strategy.Options;
import unravel.core.model.ModelFile;
import unravel.core.plugins.Provider;

/** A model, with its file if it has one. */
public record Source(Model model, @Nullable ModelFile file) {
    public static Source of(Model model) {
        return new Source(model, null);
    }

    public static Source of(ModelFile file) {
        return new Source(file.model(), file);
    }

    /** The options with their expressions compiled, checked against the strategy's declarations. */
    Options compile(Provider provider, Options given) {
        Options options = file == null
                ? ModelFile.options(model, provider.strategy(), given)
                : file.options(provider.strategy(), given);
        for (Option declared : provider.options()) {
            String name = declared.name();
            Optional<?> value = switch (declared.kind()) {
                case NUMBER -> options.number(name);
                case OPERATOR -> options.operator(name);
                case KET_FUNCTION -> options.ketFunction(name);
                case KETS -> options.kets(name);
            };
            if (options.names().contains(name)
                    && value.isEmpty()
                    && options.word(name).filter(declared.words()::contains).isEmpty()) {
                throw new InvalidInputException("the option '" + name + "' of " + provider.id()
                        + " must be of the kind " + declared.kind()
                        + (declared.words().isEmpty() ? "" : ", or one of " + String.join(", ", declared.words())));
            }
        }
        return options;
    }
}
