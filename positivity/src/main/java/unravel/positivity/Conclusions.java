package unravel.positivity;

import java.util.List;
import java.util.stream.Collectors;
import unravel.api.analysis.Findings.Existence;

/** Puts the evidence into words, and draws the advice from it. */
final class Conclusions {
    private static final int WINDOWS_SHOWN = 3;

    private Conclusions() {}

    static String summary(Evidence found) {
        return kind(found)
                + switch (found.existence) {
                    case EXISTS -> "; a positive unraveling exists";
                    case IMPOSSIBLE -> "; no positive unraveling exists for this initial state";
                    case UNKNOWN -> "; whether a positive unraveling exists is unknown";
                };
    }

    static String conclusion(Evidence found) {
        String advice = switch (strategies(found).get(0)) {
            case "mcwf" -> "Ordinary quantum jumps (mcwf) will do.";
            case "w-roqj" -> "Use w-roqj, which needs no weights where W is not negative.";
            case "steered" -> "Use steered, which keeps every trajectory among the viable states.";
            default -> "Use signed, whose trajectories carry weights of either sign.";
        };
        String verdict =
                found.existence == Existence.IMPOSSIBLE ? "No positive unraveling exists for this initial state. " : "";
        return "The dynamics is " + kind(found) + ". " + verdict + found.reason + " " + advice;
    }

    static List<String> strategies(Evidence found) {
        if (!found.negativeRate) {
            return List.of("mcwf", "w-roqj");
        }
        if (found.pViolations.isEmpty() && found.existence != Existence.IMPOSSIBLE) {
            return found.existence == Existence.EXISTS ? List.of("w-roqj") : List.of("w-roqj", "signed");
        }
        return found.existence == Existence.EXISTS ? List.of("steered", "signed") : List.of("signed");
    }

    private static String kind(Evidence found) {
        return switch (found.divisibility()) {
            case CP -> found.negativeRate ? "CP-divisible, although a rate is negative as written" : "CP-divisible";
            case P ->
                found.pDivisible.held() || found.searched
                        ? (found.pDivisible.held() ? "P-divisible" : "P-divisible as far as a search can tell")
                                + ", but not CP-divisible for t in " + windows(found.cpViolations)
                        : "too large to classify, with a negative rate for t in " + windows(found.cpViolations);
            case NON_P -> "not P-divisible for t in " + windows(found.pViolations);
        };
    }

    private static String windows(List<Interval> windows) {
        return windows.stream().limit(WINDOWS_SHOWN).map(Interval::toString).collect(Collectors.joining(", "))
                + (windows.size() > WINDOWS_SHOWN ? " and " + (windows.size() - WINDOWS_SHOWN) + " more" : "");
    }
}
