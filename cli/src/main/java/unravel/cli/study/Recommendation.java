package unravel.cli.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.api.analysis.Findings;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.message.Term;
import unravel.api.message.Wording;
import unravel.api.strategy.NegativeRates;
import unravel.core.Unravel;
import unravel.core.model.ModelFile;
import unravel.core.run.Adviser;
import unravel.core.store.Recipe;
import unravel.positivity.Analysis;

/**
 * What to run after a check: the decision of {@code auto}, beside the analysis.
 *
 * @param existence that of the analysis, unless {@code auto} has found a positive unraveling where it knew of none
 * @param strategies ids that run the model without further settings, the best first
 * @param settings those that repeat the decision
 * @param solve whether the decision is for the exact solver
 * @param cost roughly how long that takes, in words; empty if that is not known
 */
public record Recommendation(
        Findings.Existence existence,
        String reason,
        String conclusion,
        List<String> strategies,
        List<Term.Assigned> settings,
        boolean solve,
        String cost) {
    private static final Duration PATIENCE = Duration.ofSeconds(20);
    private static final int LARGEST = 2048;
    private static final String AUTO = "auto";

    public static Recommendation of(Unravel unravel, ModelFile file, Analysis analysis, Wording wording) {
        if (file.model().dimension() > LARGEST && file.model().timeline().hasNegativeRate()) {
            return leftToRun(analysis);
        }
        Adviser.Advice advice;
        try {
            advice = unravel.service(Adviser.class).orElseThrow().advise(file, PATIENCE, wording);
        } catch (CancellationException slow) {
            return leftToRun(analysis);
        } catch (CannotUnravelException | InvalidInputException refusal) {
            return of(analysis, "But " + Message.of(refusal).in(wording), List.of(Setting.AUTO), false, "");
        }
        String sentence = "In a trial, " + advice.choice() + ".";
        Recipe chosen = advice.recipe();
        List<Term.Assigned> settings = settings(chosen, analysis);
        // Auto does without a policy only if it has followed every path.
        if (chosen.policy() == NegativeRates.FAIL && analysis.positiveUnraveling() == Findings.Existence.UNKNOWN) {
            String reason = "The rates of " + chosen.strategy() + " stay positive on every path.";
            return new Recommendation(
                    Findings.Existence.EXISTS,
                    reason,
                    "A positive unraveling exists. " + reason + " " + sentence,
                    List.of(first(settings)),
                    settings,
                    false,
                    advice.cost());
        }
        return of(analysis, sentence, settings, chosen.isSolved(), advice.cost());
    }

    private static Recommendation leftToRun(Analysis analysis) {
        return of(
                analysis,
                "The choice of a strategy takes long here, and is left to the run.",
                List.of(Setting.AUTO),
                false,
                "");
    }

    private static Recommendation of(
            Analysis analysis, String advice, List<Term.Assigned> settings, boolean solve, String cost) {
        boolean exists = analysis.positiveUnraveling() == Findings.Existence.EXISTS;
        Stream<String> proved = analysis.strategies().stream().filter(id -> exists && !id.equals("signed"));
        return new Recommendation(
                analysis.positiveUnraveling(),
                analysis.reason(),
                "The dynamics is " + analysis.summary() + ". " + analysis.reason() + " " + advice,
                Stream.concat(Stream.of(first(settings)), proved).distinct().toList(),
                settings,
                solve,
                cost);
    }

    private static String first(List<Term.Assigned> settings) {
        return settings.size() == 1 && settings.get(0).setting() == Setting.STRATEGY
                ? settings.get(0).value()
                : AUTO;
    }

    /** Only {@code auto} can keep weights in reserve, take reverse jumps from the rate equation, or pass a Java object. */
    private static List<Term.Assigned> settings(Recipe advice, Analysis analysis) {
        if (advice.isSolved()) {
            return List.of();
        }
        if (!advice.plan().isEmpty()) {
            return List.of(Setting.RANK.is(AUTO));
        }
        boolean proved = analysis.positiveUnraveling() == Findings.Existence.EXISTS
                && advice.policy() == NegativeRates.WEIGHT
                && analysis.strategies().get(0).equals(advice.strategy());
        if ((advice.expectPositive() && !proved) || advice.options().containsValue(Recipe.OPAQUE)) {
            return List.of(Setting.AUTO);
        }
        List<Term.Assigned> settings = new ArrayList<>(List.of(Setting.STRATEGY.is(advice.strategy())));
        advice.options().forEach((name, text) -> settings.add(Setting.OPTION.is(name + "=" + text)));
        if (advice.policy() != NegativeRates.FAIL && !advice.expectPositive()) {
            settings.add(Setting.NEGATIVE_RATES.is(advice.policy()));
        }
        return settings;
    }
}
