package unravel.cli.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.numerics.Figures;
import unravel.api.strategy.Option;
import unravel.api.strategy.Options;
import unravel.core.InstalledStrategy;
import unravel.core.model.ModelFile;

/**
 * A strategy with one choice of options, as a row of a comparison.
 *
 * @param obstacle why it cannot even be tried
 */
public record Entrant(InstalledStrategy strategy, Options options, Optional<Attempt> obstacle) {
    /**
     * Each strategy with each setting that it suggests, and with the user's own: the options of the model file for its
     * strategy, and the given ones for every strategy that declares them.
     */
    public static List<Entrant> of(List<InstalledStrategy> strategies, ModelFile file, Map<String, String> given) {
        Set<String> unused = new TreeSet<>(given.keySet());
        List<Entrant> entrants = new ArrayList<>();
        for (InstalledStrategy strategy : strategies) {
            boolean named = file.run().strategy().equals(Optional.of(strategy.id()));
            Options own = named ? file.run().options() : Options.NONE;
            for (Option option : strategy.options()) {
                String text = given.get(option.name());
                if (text != null) {
                    own = own.with(option.name(), text);
                    unused.remove(option.name());
                }
            }
            entrants.addAll(of(strategy, own, file.model()));
        }
        if (!unused.isEmpty()) {
            throw new InvalidInputException("--option: no strategy that is compared takes "
                    + String.join(" or ", unused) + ". 'unravel strategies' lists their options");
        }
        return entrants;
    }

    private static List<Entrant> of(InstalledStrategy strategy, Options own, Model model) {
        List<Options> choices = new ArrayList<>();
        try {
            choices.addAll(strategy.suggestions(model));
        } catch (RuntimeException | LinkageError e) {
            Attempt failure = Attempt.without(Attempt.Status.FAILED, "its suggestions threw " + e, 0);
            return List.of(new Entrant(strategy, own, Optional.of(failure)));
        }
        boolean suggested =
                choices.stream().anyMatch(choice -> choice.toString().equals(own.toString()));
        // With no suggestion it runs as it is, and gives its own reason if it cannot.
        if (choices.isEmpty() || !(own.names().isEmpty() || suggested)) {
            choices.add(0, own);
        }
        return choices.stream()
                .map(choice -> new Entrant(strategy, choice, Optional.empty()))
                .toList();
    }

    /** The options as text, by name. */
    public Map<String, String> texts() {
        Map<String, String> texts = new LinkedHashMap<>();
        for (String name : options.names()) {
            texts.put(
                    name,
                    options.word(name)
                            .or(() -> options.number(name).map(Figures::brief))
                            .orElse("..."));
        }
        return texts;
    }
}
