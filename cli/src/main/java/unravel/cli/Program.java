package unravel.cli;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.cli.command.CheckCommand;
import unravel.cli.command.Command;
import unravel.cli.command.CompareCommand;
import unravel.cli.command.CompletionCommand;
import unravel.cli.command.CorrelateCommand;
import unravel.cli.command.ExactCommand;
import unravel.cli.command.Invocation;
import unravel.cli.command.MergeCommand;
import unravel.cli.command.ReportCommand;
import unravel.cli.command.RunCommand;
import unravel.cli.command.ScanCommand;
import unravel.cli.command.SteadyCommand;
import unravel.cli.command.StrategiesCommand;
import unravel.cli.command.Venue;
import unravel.cli.terminal.FlagWording;
import unravel.cli.terminal.Interruption;
import unravel.cli.terminal.Terminal;
import unravel.core.Unravel;

/** Runs one command line, and turns its end into a message and an exit status. */
final class Program {
    static final int DONE = 0;
    static final int FAULT = 1;
    static final int BAD_INPUT = 2;
    static final int CANNOT_UNRAVEL = 3;
    static final int INTERRUPTED = 130;

    private static final String LESS_MEMORY =
            "Use fewer --threads or a smaller model, or give Java more, as in UNRAVEL_JAVA_OPTS=-Xmx64g.";

    private final Terminal terminal;
    private final Interruption interruption;
    private final List<Command> commands;

    Program(Terminal terminal, Interruption interruption) {
        this(terminal, interruption, Venue.THIS_MACHINE);
    }

    Program(Terminal terminal, Interruption interruption, Venue venue) {
        this.terminal = terminal;
        this.interruption = interruption;
        commands = List.of(
                new RunCommand(venue),
                new ExactCommand(),
                new SteadyCommand(),
                new CorrelateCommand(),
                new CheckCommand(),
                new CompareCommand(),
                new ScanCommand(),
                new MergeCommand(),
                new ReportCommand(),
                new StrategiesCommand(),
                new CompletionCommand(this::wholeGrammar));
    }

    int execute(String... words) {
        int status = attempt(words);
        return interruption.requested() ? INTERRUPTED : status;
    }

    private int attempt(String[] words) {
        try {
            return dispatch(words);
        } catch (ParameterException e) {
            return end(BAD_INPUT, explain(e));
        } catch (InvalidInputException e) {
            return end(BAD_INPUT, FlagWording.of(e));
        } catch (CannotUnravelException e) {
            return end(CANNOT_UNRAVEL, FlagWording.of(e));
        } catch (CancellationException e) {
            return interruption.requested()
                    ? INTERRUPTED
                    : end(BAD_INPUT, "The time ran out before there was a result. Give a longer --timeout.");
        } catch (UncheckedIOException e) {
            // A reader that has seen enough, such as `head`, needs no message.
            return String.valueOf(e.getMessage()).endsWith("Broken pipe") ? FAULT : end(FAULT, e.getMessage());
        } catch (RuntimeException | Error e) {
            return end(FAULT, Terminal.explain(e, LESS_MEMORY));
        }
    }

    private int dispatch(String[] words) {
        if (words.length == 0) {
            return end(BAD_INPUT, wholeGrammar().getUsageMessage(Ansi.OFF));
        }
        if (words[0].equals("help")) {
            return dispatch(words.length > 1 ? new String[] {words[1], Grammar.HELP} : new String[] {Grammar.HELP});
        }
        // Logback takes about as long to load as the parser does, so the two load side by side.
        CompletableFuture<?> logging = CompletableFuture.runAsync(LoggerFactory::getILoggerFactory);
        Optional<Command> named = commands.stream()
                .filter(command -> command.usage().name().equals(words[0]))
                .findFirst();
        // Building the model of every command would slow the start.
        CommandLine grammar = Grammar.of(named.map(List::of).orElse(commands));
        ParseResult parsed = grammar.parseArgs(words);
        ParseResult own = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
        logging.join();
        if (own.hasMatchedOption(Invocation.VERBOSE)) {
            Logging.verbose();
        }
        if (parsed.isVersionHelpRequested()) {
            terminal.print(out -> out.write("unravel " + Unravel.version() + "\n"));
        } else if (own.isUsageHelpRequested() || parsed.isUsageHelpRequested()) {
            terminal.print(out -> out.write(own.commandSpec().commandLine().getUsageMessage(Ansi.OFF)));
        } else {
            named.orElseThrow(() -> new ParameterException(grammar, "The command comes first."))
                    .run(new Invocation(own, terminal, interruption));
        }
        return DONE;
    }

    CommandLine wholeGrammar() {
        return Grammar.of(commands);
    }

    private int end(int status, @Nullable String message) {
        terminal.note(String.valueOf(message));
        return status;
    }

    private static String explain(ParameterException e) {
        String name = e.getCommandLine().getCommandSpec().qualifiedName();
        String mistake = String.valueOf(e.getMessage());
        if (e instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String word = unmatched.getUnmatched().get(0);
            boolean wantsCommand = !e.getCommandLine().getSubcommands().isEmpty();
            String kind = word.startsWith("-") ? "unknown flag" : wantsCommand ? "unknown command" : "unexpected word";
            List<String> similar = unmatched.getSuggestions();
            mistake = kind + " '" + word + "'."
                    + (similar.isEmpty() ? "" : " Did you mean " + String.join(" or ", similar) + "?");
        }
        return name + ": " + mistake + "\nSee '" + name + " --help'.";
    }
}
