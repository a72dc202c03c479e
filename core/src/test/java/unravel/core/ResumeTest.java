package unravel.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static unravel.core.Runs.DECAY;
import static unravel.core.Runs.DRIVEN;
import static unravel.core.Runs.REVIVAL;
import static unravel.core.Runs.SEEDED;
import static unravel.core.Runs.UNRAVEL;
import static unravel.core.Runs.csv;
import static unravel.core.Runs.run;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import unravel.api.CannotUnravelException;
import unravel.api.InvalidInputException;
import unravel.core.model.ModelFile;
import unravel.core.store.Identity;
import unravel.core.store.RunFolder;
import unravel.core.store.RunState;
import unravel.core.store.format.AtomicFile;

class ResumeTest {
    @TempDir
    Path folder;

    private Settings saved() {
        return SEEDED.withOutput(folder.resolve("run"));
    }

    private Settings resumed() {
        return Settings.DEFAULT.withOutput(folder.resolve("run")).withResume(true);
    }

    @ParameterizedTest
    @MethodSource("unravel.core.Runs#engines")
    void anExtendedRunEqualsAnUnbrokenOne(String model, String strategy) {
        boolean reverse = strategy.equals("nmqj");
        run(model, saved().withStrategy(strategy).withTrajectories(reverse ? 32_000 : 1001));
        run(model, resumed().withTrajectories(reverse ? 32_001 : 1002));
        Result extended = run(model, resumed().withTrajectories(reverse ? 63_500 : 3003));
        if (reverse) {
            assertThat(extended.trajectories())
                    .as("64 ensembles of the first run's size")
                    .hasValue(64_000);
        } else {
            assertThat(csv(extended))
                    .isEqualTo(csv(run(model, SEEDED.withStrategy(strategy).withTrajectories(3003))));
        }
        assertThat(csv(run(model, resumed()))).as("nothing is left to do").isEqualTo(csv(extended));
    }

    @Test
    void aCancelledRunResumesWithAllItsSettings() {
        Settings settings = saved().withStrategy("r-roqj")
                .withOption("c", "drive*id")
                .withTolerance(1e-5)
                .withStates(true)
                .withExact(true)
                .withKeep(2);
        Result cut =
                UNRAVEL.run(Runs.file(DRIVEN), settings.withTrajectories(1_000_000_000), Runs.cancellingOnceStarted());
        long count = cut.trajectories().orElseThrow() + 777;
        Result finished = run(DRIVEN, resumed().withTrajectories(count));
        assertThat(csv(finished))
                .isEqualTo(csv(run(
                        DRIVEN, settings.withOutput(folder.resolve("unbroken")).withTrajectories(count))));
        assertThat(finished.kept()).hasSize(2);
        assertThat(folder.resolve("run/states.npy")).hasSameBinaryContentAs(folder.resolve("unbroken/states.npy"));
    }

    @Test
    void aSmallerTargetGoesOnToWhereAnUnbrokenRunStops() {
        run(DECAY, saved().withTargetError(1e-2));
        assertThat(csv(run(DECAY, resumed().withTargetError(1e-3))))
                .isEqualTo(csv(run(DECAY, SEEDED.withTargetError(1e-3))));
    }

    @Test
    void anotherModelOrSettingIsRefusedAndChangesNothing() throws IOException {
        run(DRIVEN, saved().withStrategy("r-roqj").withOption("c", "id").withTrajectories(500));
        byte[] state = Files.readAllBytes(folder.resolve("run/state.bin"));
        refused(DRIVEN.replace("drive: 1", "drive: 1.000001"), resumed(), "Hamiltonian");
        refused(
                DRIVEN.replace("0.2}", "0.2 + 1e-3*step(t - 0.5)*step(0.5001 - t)}"),
                resumed(),
                "differ in the model's");
        refused(DRIVEN.replace("[[0.3, 0.2i], [-0.2i", "[[0.3, -0.2i], [0.2i"), resumed(), "initial state");
        refused(DRIVEN.replace("lower:", "other:"), resumed(), "observables");
        refused(DRIVEN, resumed().withSeed(2), "withSeed");
        refused(DRIVEN, resumed().withStrategy("mcwf"), "withStrategy");
        refused(DRIVEN, resumed().withOption("c", "2*id"), "option c");
        refused(DRIVEN, resumed().withShard(0, 2), "withShard");
        refused(DRIVEN, resumed().withTrajectories(499), "withTrajectories(500)");
        refused(DRIVEN, saved(), "withOverwrite");
        assertThat(folder.resolve("run/state.bin")).hasBinaryContent(state);
        assertThat(run("# A comment changes nothing.\n" + DRIVEN, resumed().withTrajectories(600))
                        .trajectories())
                .hasValue(600);
    }

    @Test
    void otherBlocksAreRefused() {
        run(DECAY, saved());
        Path run = folder.resolve("run");
        RunState state = RunFolder.readState(run);
        Identity was = state.identity();
        Identity other = new Identity(
                was.recipe(), was.choice(), was.fingerprint(), was.legend(), was.kind(), was.members(), List.of(7L));
        try (RunFolder writer = new RunFolder(run, true, false)) {
            writer.finish(
                    new RunState("0.9", other, 0, state.parts(), List.of(), 0, state.whole(), state.rest()),
                    SavedRun.result(run),
                    false,
                    null);
        }
        refused(DECAY, resumed(), "Unravel 0.9 cut it into other blocks");
    }

    @Test
    void aDamagedStateIsRefused() throws IOException {
        run(DECAY, saved());
        byte[] state = Files.readAllBytes(folder.resolve("run/state.bin"));
        state[state.length - 20] ^= 1;
        Files.write(folder.resolve("run/state.bin"), state);
        refused(DECAY, resumed(), "damaged");
    }

    @Test
    void aRefusedRunLeavesTheFolderFreeAndTheOldResultsAlone() {
        assertThatThrownBy(() -> run(REVIVAL, saved().withStrategy("mcwf"))).isInstanceOf(CannotUnravelException.class);
        Result first = run(DECAY, saved().withStates(true));
        assertThatThrownBy(() -> run(REVIVAL, saved().withStrategy("mcwf").withOverwrite(true)))
                .isInstanceOf(CannotUnravelException.class);
        assertThat(csv(SavedRun.result(folder.resolve("run")))).isEqualTo(csv(first));
        run(REVIVAL, saved().withOverwrite(true));
        assertThat(folder.resolve("run/states.npy")).doesNotExist();
        assertThat(folder.resolve("run/model.yaml")).hasContent(REVIVAL);
    }

    @Test
    void aFolderThatCannotBeWrittenOrIsInUseIsFoundFirst() throws IOException {
        Settings endless = SEEDED.withTrajectories(1_000_000_000_000L);
        refused(
                DRIVEN,
                endless.withOutput(Files.createFile(folder.resolve("file")).resolve("run")),
                "cannot write");
        try (RunFolder other = new RunFolder(folder, false, false)) {
            refused(DRIVEN, endless.withOutput(other.path()), "another run");
        }
    }

    @Test
    void aFailedSaveLeavesTheLastGoodStateAndHandsOverTheResult() throws IOException {
        run(DECAY, saved().withTrajectories(100));
        Files.delete(folder.resolve("run/result.csv"));
        Path obstacle = Files.createDirectory(folder.resolve("run/result.csv"));
        assertThatThrownBy(() -> run(DECAY, resumed().withTrajectories(900)))
                .isInstanceOfSatisfying(
                        UnsavedResultException.class,
                        unsaved -> assertThat(unsaved.result().trajectories()).hasValue(900));
        Files.delete(obstacle);
        assertThat(run(DECAY, resumed()).trajectories()).hasValue(100);
    }

    @Test
    void aDiskThatFillsHalfwayLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("state"), "good");
        assertThatThrownBy(() -> AtomicFile.write(file, out -> {
                    out.write(new byte[1 << 20]);
                    throw new IOException("No space left on device");
                }))
                .isInstanceOf(IOException.class);
        assertThat(file).hasContent("good");
        assertThat(folder.toFile().list()).containsExactly("state");
    }

    @Test
    void aSavedRunOpensWithItsModelAfterTheOriginalsAreGone() throws IOException {
        Path table = Files.writeString(folder.resolve("rate.csv"), "t,g\n0,1\n1,3\n");
        Path run = Files.createDirectory(folder.resolve("run"));
        Files.writeString(run.resolve("model.yaml"), "the user's own");
        ModelFile model = ModelFile.parse(DRIVEN.replace("0.2}", "'table(\"../rate.csv\", \"g\")'}"), "mine.yaml", run)
                .with(Map.of("drive", "2"));
        Result result = UNRAVEL.run(
                model, saved().withTrajectories(100).withStates(true).withExact(true));
        Files.delete(table);

        Result opened = SavedRun.result(run);
        assertThat(Runs.json(opened)).isEqualTo(Runs.json(result));
        assertThat(opened.states().get(2).get(0, 1))
                .isEqualTo(result.states().get(2).get(0, 1));
        assertThat(opened.kept()).hasSize(5).usingRecursiveComparison().isEqualTo(result.kept());
        assertThat(csv(UNRAVEL.run(SavedRun.model(run).orElseThrow(), resumed())))
                .isEqualTo(csv(result));
        assertThat(run.resolve("model.yaml")).hasContent("the user's own");
    }

    private static void refused(String model, Settings settings, String phrase) {
        assertThatThrownBy(() -> run(model, settings))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(phrase);
    }
}
