package unravel.cli.python;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import unravel.api.message.Setting;
import unravel.api.message.Task;
import unravel.api.message.Term;
import unravel.api.message.Wording;

/** Calls a setting by its keyword in Python, and a task by its function. */
interface KeywordWording extends Wording {
    Wording KEYWORDS = new KeywordWording() {};

    @Override
    default String word(Term term) {
        if (term instanceof Task task) {
            return switch (task) {
                case RUN -> "nm_mcsolve";
                case EXACT -> "mesolve";
                case LIST_STRATEGIES -> "the command `unravel strategies`";
                case VERIFY_STRATEGY -> "the command `unravel strategies --verify`";
            };
        }
        if (term instanceof Term.Assigned assigned) {
            return isEntry(assigned)
                    ? dictionary(List.of(assigned))
                    : word(assigned.setting()) + "=" + literal(assigned.value());
        }
        Setting setting = (Setting) term;
        return switch (setting) {
            case OPTION -> "strategy_options";
            case NEGATIVE_RATES -> "negative";
            case TRAJECTORIES -> "ntraj";
            case SEED -> "seeds";
            case THREADS -> "options['num_cpus']";
            case KEEP -> "options['keep_runs_results']";
            case TARGET_ERROR -> "target_tol";
            case OUTPUT -> "out";
            case RESUME -> "resume=True";
            case OVERWRITE -> "overwrite=True";
            case STATES -> "options['store_states']";
            case TOLERANCE -> "options['rtol']";
            case MAX_STEP -> "options['max_step']";
            case DEFINITION -> "args";
            default -> setting.name().toLowerCase(Locale.ROOT);
        };
    }

    /** As the arguments of a call, with a strategy's options in one dictionary. */
    default String arguments(List<Term.Assigned> settings) {
        List<Term.Assigned> entries =
                settings.stream().filter(KeywordWording::isEntry).toList();
        Stream<String> plain =
                settings.stream().filter(setting -> !isEntry(setting)).map(this::word);
        return Stream.concat(plain, entries.isEmpty() ? Stream.empty() : Stream.of(dictionary(entries)))
                .collect(Collectors.joining(", "));
    }

    private static boolean isEntry(Term.Assigned assigned) {
        return assigned.setting() == Setting.OPTION || assigned.setting() == Setting.DEFINITION;
    }

    /** Each value is NAME=TEXT, or a name alone. */
    private String dictionary(List<Term.Assigned> entries) {
        return entries.stream()
                .map(entry -> entry.value().split("=", 2))
                .map(pair -> "'" + pair[0] + "': " + (pair.length == 1 ? "..." : literal(pair[1])))
                .collect(Collectors.joining(", ", word(entries.get(0).setting()) + "={", "}"));
    }

    private static String literal(String value) {
        if (value.equals("inf")) {
            return "math.inf";
        }
        return value.matches("[-+]?[0-9][-+.eE0-9]*") ? value : "'" + value + "'";
    }
}
