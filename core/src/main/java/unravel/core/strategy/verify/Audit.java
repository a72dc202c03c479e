package unravel.core.strategy.verify;

import com.google.common.collect.Maps;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.api.Model;
import unravel.api.message.Message;
import unravel.api.message.Wording;
import unravel.api.strategy.Options;
import unravel.api.strategy.Unraveling;
import unravel.core.Verification;
import unravel.core.process.Verifier;
import unravel.core.strategy.Catalog;
import unravel.core.strategy.Methods;
import unravel.core.strategy.Provider;
import unravel.core.strategy.Source;
import unravel.numerics.Figures;

/** Checks a strategy against the master equation, on one model or on built-in random ones. */
public final class Audit {
    private static final double ROUNDING = 1e-8;
    private static final int STATES = 50;
    private static final long SEED = 1;

    private record Outcome(String id, Map<String, Double> checked, Map<String, Message> refusals, Wording wording)
            implements Verification, Wording.Subject<Verification> {
        @Override
        public Verification in(Wording words) {
            return new Outcome(id, checked, refusals, words);
        }

        @Override
        public Map<String, String> skipped() {
            return Collections.unmodifiableMap(Maps.transformValues(refusals, refusal -> refusal.in(wording)));
        }

        @Override
        public boolean passed() {
            return !checked.isEmpty() && worstError() <= ROUNDING;
        }

        @Override
        public double worstError() {
            return checked.values().stream()
                    .mapToDouble(Double::doubleValue)
                    .max()
                    .orElse(Double.NaN);
        }

        @Override
        public String summary() {
            if (checked.isEmpty()) {
                return id + " was not checked, because it refused every model: "
                        + skipped().values().iterator().next();
            }
            String cases = checked.size() + (checked.size() == 1 ? " case" : " cases");
            if (passed()) {
                return id + " reproduces the master equation in " + cases + ", to " + Figures.rough(worstError());
            }
            String worst = Collections.max(checked.entrySet(), Map.Entry.comparingByValue())
                    .getKey();
            return id + " does not reproduce the master equation: its drift and jumps are off by "
                    + Figures.rough(worstError()) + " on '" + worst
                    + "'. Check the signs and factors of its rates, and that its targets are unit vectors";
        }
    }

    private final Methods methods;

    @Inject
    public Audit(Methods methods) {
        this.methods = methods;
    }

    /** On the built-in models. One on which the options make no sense is skipped, as is one that the strategy refuses. */
    public Verification verify(String id, Options options) {
        return verify(id, TrialModels.all().stream().map(Source::of).toList(), options);
    }

    public Verification verify(String id, List<Source> sources, Options given) {
        if (id.equals(Catalog.AUTO)) {
            throw new InvalidInputException("auto only chooses among the other strategies. Verify one of those");
        }
        Provider provider = methods.provider(id);
        Map<String, Double> checked = new LinkedHashMap<>();
        Map<String, Message> skipped = new LinkedHashMap<>();
        List<InvalidInputException> invalid = new ArrayList<>();
        for (Source source : sources) {
            Model model = source.model();
            String name = model.name().isEmpty() ? "the model" : model.name();
            try {
                List<Options> suggested = given.names().isEmpty() ? provider.suggestions(model) : List.of();
                for (Options options : suggested.isEmpty() ? List.of(source.compile(provider, given)) : suggested) {
                    String label = options.names().isEmpty() || suggested.isEmpty() ? name : name + ", " + options;
                    try {
                        Unraveling unraveling = methods.unravel(provider, model, options);
                        double error = provider.guard(() -> Verifier.worstError(model, unraveling, SEED, STATES));
                        checked.merge(label, error, Math::max);
                    } catch (CannotUnravelException refusal) {
                        if (Provider.isCrash(refusal)) {
                            throw refusal;
                        }
                        skipped.put(label, Message.of(refusal));
                    }
                }
            } catch (InvalidInputException unfit) {
                invalid.add(unfit);
                skipped.put(name, Message.of(unfit));
            }
        }
        if (invalid.size() == sources.size()) {
            throw invalid.get(0);
        }
        return new Outcome(id, Collections.unmodifiableMap(checked), skipped, Wording.LIBRARY);
    }
}
