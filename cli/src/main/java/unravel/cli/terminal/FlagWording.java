package unravel.cli.terminal;

import java.util.Locale;
import unravel.api.message.Message;
import unravel.api.message.Setting;
import unravel.api.message.Task;
import unravel.api.message.Term;
import unravel.api.message.Wording;

/** Calls a setting by its flag, and a task by its command. */
public interface FlagWording extends Wording {
    Wording FLAGS = new FlagWording() {};

    /** The message of an exception, for the command line. */
    static String of(Throwable failure) {
        return Message.of(failure).in(FLAGS);
    }

    @Override
    default String word(Term term) {
        if (term instanceof Task task) {
            return switch (task) {
                case RUN -> "unravel run";
                case EXACT -> "unravel exact";
                case LIST_STRATEGIES -> "unravel strategies";
                case VERIFY_STRATEGY -> "unravel strategies --verify";
            };
        }
        if (term instanceof Term.Assigned assigned) {
            return word(assigned.setting()) + " " + assigned.value();
        }
        Setting setting = (Setting) term;
        return switch (setting) {
            case NEGATIVE_RATES -> "--negative";
            case TRAJECTORIES -> "-n";
            case OUTPUT -> "--out";
            case TOLERANCE -> "--rtol";
            case DEFINITION -> "--set";
            default -> "--" + setting.name().toLowerCase(Locale.ROOT).replace('_', '-');
        };
    }
}
