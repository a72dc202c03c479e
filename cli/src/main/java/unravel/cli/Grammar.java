package unravel.cli;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import unravel.cli.command.Command;
import unravel.cli.command.Flag;
import unravel.cli.command.Invocation;

/** The commands as picocli's model, from which it parses, writes the help and writes the completion script. */
final class Grammar {
    static final String HELP = "--help";

    static final String VERSION = "--version";

    private Grammar() {}

    static CommandLine of(List<Command> commands) {
        CommandSpec root = spec("unravel", "Simulates open quantum systems by quantum jumps, negative rates included.");
        root.addOption(OptionSpec.builder("-V", VERSION)
                .versionHelp(true)
                .description("Print the version.")
                .build());
        root.usageMessage()
                .synopsisSubcommandLabel("COMMAND")
                .commandListHeading("%nCommands:%n")
                .footerHeading("%nExamples:%n")
                .footer(
                        "  unravel run examples/eternal.yaml",
                        "  unravel run --help",
                        "",
                        "Exit status: 0 done; 1 a fault of the program or the machine; 2 bad input;",
                        "3 this strategy cannot unravel this model; 130 interrupted.");
        for (Command command : commands) {
            root.addSubcommand(command.usage().name(), spec(command.usage()));
        }
        return new CommandLine(root).setExpandAtFiles(false).setUsageHelpLongOptionsMaxWidth(26);
    }

    private static CommandSpec spec(Command.Usage usage) {
        CommandSpec spec = spec(usage.name(), usage.summary());
        usage.operand()
                .ifPresent(operand -> spec.addPositional(PositionalParamSpec.builder()
                        .paramLabel(operand.label())
                        .index(operand.arity().endsWith("*") ? "0..*" : "0")
                        .arity(operand.arity())
                        .required(operand.arity().startsWith("1"))
                        .type(operand.arity().endsWith("*") ? Path[].class : Path.class)
                        .converters(new Unread())
                        .description(operand.description())
                        .build()));
        for (Flag<?> flag : usage.flags()) {
            spec.addOption(option(flag));
        }
        if (!usage.flags().isEmpty()) {
            spec.addOption(OptionSpec.builder(Invocation.VERBOSE)
                    .arity("0")
                    .description("Log what is chosen, and where the time goes. A check also shows its witnesses.")
                    .build());
        }
        spec.usageMessage()
                .abbreviateSynopsis(true)
                .footerHeading("%nExamples:%n")
                .footer(usage.examples().stream().map("  unravel "::concat).toArray(String[]::new));
        return spec;
    }

    private static CommandSpec spec(String name, String summary) {
        CommandSpec spec = CommandSpec.create().name(name).interpolateVariables(false);
        spec.usageMessage().description(summary).sortOptions(false).optionListHeading("%nFlags:%n");
        return spec.addOption(OptionSpec.builder("-h", HELP)
                .usageHelp(true)
                .description("Print this help.")
                .build());
    }

    private static OptionSpec option(Flag<?> flag) {
        OptionSpec.Builder option =
                OptionSpec.builder(flag.names().toArray(String[]::new)).description(flag.description());
        if (flag.label().isEmpty()) {
            return option.arity("0").build();
        }
        // A shell completes file names for the type Path.
        Class<?> type = flag.label().equals("DIR") ? Path.class : String.class;
        return option.paramLabel(flag.label())
                .arity("1")
                .type(flag.repeatable() ? type.arrayType() : type)
                .converters(new Unread())
                .completionCandidates(flag.choices().isEmpty() ? null : flag.choices())
                .build();
    }

    /**
     * Commands read the text of a value themselves, with their own messages. It is a class because JDK 17 crashes when it
     * archives a lambda of an interface as old as picocli's.
     */
    private static final class Unread implements CommandLine.ITypeConverter<Object> {
        @Override
        public @Nullable Object convert(String text) {
            return null;
        }
    }
}
