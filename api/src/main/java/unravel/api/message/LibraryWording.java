package unravel.api.message;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Calls a setting by its wither, and a task by its method. */
final class LibraryWording implements Wording {
    @Override
    public String word(Term term) {
        if (term instanceof Task task) {
            return switch (task) {
                case RUN -> "Unravel.run";
                case EXACT -> "Unravel.exact";
                case LIST_STRATEGIES -> "Unravel.pluginProblems";
                case VERIFY_STRATEGY -> "Unravel.verify";
            };
        }
        return term instanceof Term.Assigned assigned ? call(assigned) : name((Setting) term);
    }

    private static String call(Term.Assigned assigned) {
        String name = name(assigned.setting());
        String value = assigned.value();
        return switch (assigned.setting()) {
            case STRATEGY -> name + "(\"" + value + "\")";
            case NEGATIVE_RATES -> name + "(" + value.toUpperCase(Locale.ROOT) + ")";
            case OPTION, DEFINITION -> name + " " + value;
            case TRAJECTORIES -> value.equals("inf") ? "withInfiniteTrajectories()" : name + "(" + value + ")";
            case RANK -> value.equals("auto") ? "withAutomaticRank()" : name + "(" + value + ")";
            default -> name + "(" + value + ")";
        };
    }

    private static String name(Setting setting) {
        return switch (setting) {
            case DEFINITION -> "the override";
            case NO_CHECK -> "withCheck(false)";
            case PLUGINS -> "Unravel.create";
            default ->
                Arrays.stream(setting.name().split("_"))
                        .map(word -> word.charAt(0) + word.substring(1).toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining("", "with", ""));
        };
    }
}
