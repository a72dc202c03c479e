package unravel.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import org.xml.sax.InputSource;

/** Loads the reports that the commands write in headless Chromium. Each must draw silently and fetch nothing. */
class ReportInBrowserTest {
    private static final String MARKUP = "</script><b>";

    private static Browser browser;

    @TempDir
    static Path profile;

    @TempDir
    Path folder;

    @BeforeEach
    void startChromium() throws Exception {
        Optional<Path> program = Browser.find();
        if (Boolean.getBoolean("unravel.chromium.required")) {
            assertThat(program)
                    .as("Chromium, which unravel.chromium.required asks for")
                    .isPresent();
        }
        assumeTrue(program.isPresent(), "Chromium is not installed");
        if (browser == null) {
            browser = Browser.start(program.get(), profile);
        }
    }

    @AfterEach
    void thePageWasSilentAndOffline() throws Exception {
        if (browser != null) {
            browser.evaluate("0");
            assertThat(browser.complaints).isEmpty();
            assertThat(browser.requests)
                    .filteredOn(url -> !url.startsWith("data:"))
                    .containsExactly(page().toUri().toString());
        }
    }

    @AfterAll
    static void stopChromium() {
        if (browser != null) {
            browser.close();
        }
    }

    @Test
    void aBathsSpectrumIsDrawn() throws Exception {
        open("exact", BathTest.SPIN_BOSON, "--no-check");
        assertThat(drawn()).contains("spectrum-1");
    }

    @Test
    void aQubitsRunHasAllItsCharts() throws Exception {
        open("run", Models.ETERNAL, "--strategy fixed-basis --option share=0.5 -n 1000 --seed 1");
        assertThat(drawn())
                .containsExactly(
                        "observables",
                        "deviation",
                        "jumps",
                        "occupations",
                        "entropy",
                        "rates",
                        "bloch",
                        "domain",
                        "hull",
                        "sphere");
        assertThat(text("#observables svg"))
                .contains("time t", "expectation value", "exact", "trajectories", "std. errors");
        assertThat(text("#rates svg")).contains("not CP-divisible").doesNotContain("not P-divisible");
        assertThat(text("main")).contains("fixed-basis", "share=0.5", "1,000", "-depth*tanh(t)/2");
        double z = (1 - 2 * 0.49 * 0.49) * Math.exp(-4);
        assertThat(number("page.run.observables[1].exact.y.at(-1)")).isCloseTo(z, within(1e-6));
        assertThat(number("page.analysis.qubit.path.at(-1)[2]")).isCloseTo(z, within(1e-6));
    }

    @Test
    void namesStayTextInThePageItsTooltipsAndItsSvg() throws Exception {
        String model = Models.DRIVEN.replace(
                "{n: n}", "{'" + MARKUP + "': n, '=1+1': a, constructor: n, __proto__: n, '{{data}} $1 <!--': n}");
        open("run", "name: '" + MARKUP + "'\n" + model, "--strategy signed -n 200 --seed 1");
        assertThat(drawn()).contains("observables", "samples").doesNotContain("bloch");
        assertThat(text("h1")).isEqualTo(MARKUP);
        assertThat(hover("observables")).contains(MARKUP + ": ", "Im =1+1: ", "constructor: ", "{{data}} $1 <!--: ");
        assertThat(browser.evaluate("document.querySelectorAll('b').length")).isEqualTo("0");

        String saved = browser.evaluate("""
                new Promise(resolve => {
                  URL.createObjectURL = file => { resolve(file.text()); return ''; };
                  HTMLAnchorElement.prototype.click = () => {};
                  document.querySelector('#observables header button').click();
                })""");
        Document svg = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(saved)));
        assertThat(svg.getDocumentElement().getAttribute("xmlns")).isEqualTo("http://www.w3.org/2000/svg");
        assertThat(svg.getDocumentElement().getTextContent()).contains(MARKUP, "Re =1+1", "__proto__", "time t");
        assertThat(svg.getElementsByTagName("b").getLength()).isZero();
    }

    /**
     * From t = 0.2 the domain is the two caps |x| ≥ √0.6, whose hull has a cylindrical waist of the radius √0.4. The
     * plane x = 0 meets none of the domain, but cuts that cylinder in a disc.
     */
    @Test
    void theCutIsThroughTheHullOfTheWholeDomain() throws Exception {
        open("check", """
                dims: 2
                hamiltonian: 3*sx
                channels:
                  - {operator: sy, rate: 0.25}
                  - {operator: sz, rate: 0.25}
                  - {operator: sx, rate: 1 - 2*step(t - 0.2)}
                initial: ket(0)
                times: [0, 0.4]
                """, "");
        assertThat(drawn()).containsExactly("rates", "bloch", "domain", "hull", "sphere");
        assertThat(text("#domain svg")).contains("Bloch vector, x", "outside the domain");
        String cut = "section(page.analysis.qubit.frames.at(-1), AXES[1], AXES[2])";
        assertThat(browser.evaluate(cut + ".domain.length")).isEqualTo("0");
        for (int end = 0; end < 2; end++) {
            String radius = ".map(p => Math.hypot(...p)))[" + end + "]";
            assertThat(number("extent(" + cut + ".hull" + radius)).isCloseTo(Math.sqrt(0.4), within(1e-4));
            assertThat(number("extent(" + cut + ".ball" + radius)).isCloseTo(Math.exp(-0.2), within(1e-4));
        }

        String before = browser.evaluate("document.querySelector('#sphere svg').innerHTML");
        browser.evaluate(
                "Object.assign(document.querySelector('#hull input'), {value: 0}).dispatchEvent(new Event('input'))");
        assertThat(text("#hull svg")).endsWith("t = 0");
        assertThat(text("#sphere figcaption")).contains("the whole sphere");
        assertThat(browser.evaluate("document.querySelector('#sphere svg').innerHTML"))
                .isNotEqualTo(before);
    }

    @Test
    void aScanAlongALineShowsWhereItFailed() throws Exception {
        open("scan", Models.ETERNAL, "--strategy fixed-basis -n inf --no-check --vary depth=9,0,0.5,1");
        assertThat(drawn()).contains("scan-outcome", "scan-observables", "scan-jumps", "scan-entropy");
        assertThat(text("#scan-jumps svg")).contains("depth", "no result");
        assertThat(hover("scan-outcome")).contains("depth = 9", "refused", "rate");
    }

    @Test
    void aScanOverAGridIsAMap() throws Exception {
        open(
                "scan",
                Models.ETERNAL,
                "--strategy fixed-basis -n inf --no-check --vary depth=0..8:9 --vary share=0..1:9");
        assertThat(drawn()).contains("scan-outcome", "scan-observables", "scan-jumps");
        assertThat(text("#scan-outcome svg")).contains("depth", "share", "positive", "refused");
        assertThat(text("#scan-jumps svg")).contains("jumps per trajectory", "refused");
    }

    @ParameterizedTest
    @CsvSource({
        "steady, '', populations",
        "correlate, '', spectra",
        "scan, --steady --vary drive=1..3:5, scan-observables"
    })
    void longTimesAreDrawn(String command, String flags, String chart) throws Exception {
        open(command, Files.readString(Path.of("../examples/mollow.yaml")), flags);
        assertThat(drawn()).contains(chart);
    }

    @Test
    void manyObservablesBecomeAMap() throws Exception {
        String observables = IntStream.range(0, 100)
                .mapToObj(k -> "n" + k + ": " + k + "*n")
                .collect(Collectors.joining(", ", "{", "}"));
        open("exact", Models.DRIVEN.replace("{n: n}", observables), "");
        assertThat(drawn()).containsExactly("observables", "map-1", "rates");
        assertThat(hover("observables")).contains("n99: ").doesNotContain("n0: ");
        assertThat(hover("map-1")).containsPattern("n[0-9]+: ");
    }

    private Path page() {
        return folder.resolve("out/report.html");
    }

    private void open(String command, String model, String flags) throws InterruptedException {
        Reply.of(command, Models.write(folder, model), (flags + " --out").strip(), folder.resolve("out"))
                .done();
        browser.open(page());
    }

    /** The ids of the charts that have a drawing with lines and text in it, and no coordinate that is not a number. */
    private static List<String> drawn() throws InterruptedException {
        assertThat(browser.evaluate("[...document.querySelectorAll('svg')].some(svg => svg.innerHTML.includes('NaN'))"))
                .isEqualTo("false");
        return List.of(browser.evaluate("""
                [...document.querySelectorAll('figure')]
                  .filter(figure => figure.querySelectorAll('svg path').length > 3 && figure.querySelector('svg text'))
                  .map(figure => figure.id)""").split(","));
    }

    /** The text of the tooltip, with the mouse right of the middle of a chart. */
    private static String hover(String id) throws InterruptedException {
        return browser.evaluate("""
                new Promise(resolve => {
                  const plot = document.querySelector('#ID .plot'), box = plot.getBoundingClientRect();
                  const place = {bubbles: true, clientX: box.x + 0.7 * box.width, clientY: box.y + 0.45 * box.height};
                  const move = () => {
                    plot.querySelector('svg').dispatchEvent(new MouseEvent('mousemove', place));
                    plot.querySelector('.tip') ? resolve(plot.querySelector('.tip').textContent) : setTimeout(move, 50);
                  };
                  move();
                })""".replace("ID", id));
    }

    private static String text(String selector) throws InterruptedException {
        return browser.evaluate("document.querySelector('" + selector + "').textContent");
    }

    private static double number(String expression) throws InterruptedException {
        return Double.parseDouble(browser.evaluate(expression));
    }
}
