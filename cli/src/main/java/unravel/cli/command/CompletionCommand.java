package unravel.cli.command;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.AutoComplete;
import picocli.CommandLine;

/** {@code unravel completion}. */
public final class CompletionCommand implements Command {
    private final Supplier<CommandLine> grammar;

    public CompletionCommand(Supplier<CommandLine> grammar) {
        this.grammar = grammar;
    }

    @Override
    public Usage usage() {
        return new Usage(
                "completion",
                "Print the tab-completion script for bash and zsh.",
                Optional.empty(),
                List.of(),
                List.of("completion > ~/.unravel-completion && source ~/.unravel-completion"));
    }

    @Override
    public void run(Invocation call) {
        call.terminal.print(out -> out.write(AutoComplete.bash("unravel", grammar.get())));
    }
}
