package unravel.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import unravel.cli.report.Report;

/** {@code unravel report}. */
public final class ReportCommand implements Command {

    @Override
    public Usage usage() {
        return new Usage(
                "report",
                "Draw a saved run, check or scan as report.html, and print that file's path.",
                Optional.of(new Operand("DIR", "1", "The folder that --out wrote.")),
                List.of(),
                List.of("report driven"));
    }

    @Override
    public void run(Invocation call) {
        Path page = call.during(
                "drawing the report", () -> Report.draw(call.operands().get(0)));
        call.terminal.print(out -> out.write(page + "\n"));
    }
}
