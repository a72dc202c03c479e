package unravel.cli.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.strategy.NegativeRates;
import unravel.api.strategy.Option;
import unravel.api.strategy.Options;
import unravel.core.InstalledStrategy;
import unravel.core.model.ModelFile;

/**
 * A strategy with one choice of options, as a row of a comparison.
 *
 * @param own whether the options are the user's, which may be expressions in the names of the model file
 * @param obstacle why it cannot even be tried
 */
public record Entrant(InstalledStrategy strategy, Options options, boolean own, Optional<Attempt> obstacle) {
    /** Trajectories of a rank, which take part as if they were a strategy. */
    public static final InstalledStrategy RANK = new Ranked("rank", "", List.of(), NegativeRates.WEIGHT, "");

    private record Ranked(String id, String summary, List<Option> options, NegativeRates negativeRates, String source)
            implements InstalledStrategy {
        @Override
        public List<Options> suggestions(Model model) {
            return List.of();
        }
    }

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
        List<Entrant> entrants = new ArrayList<>();
        if (!own.names().isEmpty()) {
            entrants.add(new Entrant(strategy, own, true, Optional.empty()));
        }
        try {
            for (Options suggested : strategy.suggestions(model)) {
                if (own.names().isEmpty() || !suggested.toString().equals(own.toString())) {
                    entrants.add(new Entrant(strategy, suggested, false, Optional.empty()));
                }
            }
        } catch (RuntimeException | LinkageError e) {
            Attempt failure =
                    Attempt.without(Attempt.Status.FAILED, "it could suggest no options: " + e.getMessage(), 0);
            entrants.add(new Entrant(strategy, Options.NONE, false, Optional.of(failure)));
        }
        // With no suggestion it runs as it is, and gives its own reason if it cannot.
        return entrants.isEmpty() ? List.of(new Entrant(strategy, own, false, Optional.empty())) : entrants;
    }
}
