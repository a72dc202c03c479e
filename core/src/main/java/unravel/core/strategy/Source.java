package unravel.core.strategy;

import org.jspecify.annotations.Nullable;
import unravel.api.Model;
import unravel.api.strategy.Options;
import unravel.core.model.ModelFile;

/** A model, with its file if it has one. */
public record Source(Model model, @Nullable ModelFile file) {
    public static Source of(Model model) {
        return new Source(model, null);
    }

    public static Source of(ModelFile file) {
        return new Source(file.model(), file);
    }

    /** The options with their expressions compiled, checked against the strategy's declarations. */
    public Options compile(Provider provider, Options given) {
        return file == null
                ? ModelFile.options(model, provider.strategy(), given)
                : file.options(provider.strategy(), given);
    }
}
