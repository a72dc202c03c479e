package unravel.cli.command;

import java.util.List;
import java.util.Optional;

/** A command of {@code unravel}. */
public interface Command {
    /**
     * The words that a command takes beside its flags.
     *
     * @param arity how many, as {@code 1}, {@code 0..1} or {@code 1..*}
     */
    record Operand(String label, String arity, String description) {
        static final Operand MODEL = new Operand("MODEL", "1", "The model file, in YAML or JSON.");
    }

    /** All that the parser and {@code --help} need. Examples leave out the word {@code unravel}. */
    record Usage(String name, String summary, Optional<Operand> operand, List<Flag<?>> flags, List<String> examples) {}

    Usage usage();

    /** Does the work. A failure is an exception, whose type gives the exit status. */
    void run(Invocation call);
}
