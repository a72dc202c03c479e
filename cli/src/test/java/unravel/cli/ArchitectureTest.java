package unravel.cli;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import java.lang.module.ModuleDescriptor;
import java.lang.module.ModuleFinder;
import java.lang.module.ModuleReference;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The layers of docs/architecture.md. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ArchitectureTest {
    /** These hold a module's value types, which its inner packages use, and so stand outside the layers. */
    private static final Set<String> ROOTS =
            Set.of("unravel.numerics", "unravel.api", "unravel.core", "unravel.positivity");

    private final List<ModuleReference> modules = new ArrayList<>();
    private JavaClasses product;

    @BeforeAll
    void read() throws ClassNotFoundException, URISyntaxException {
        List<Path> places = new ArrayList<>();
        for (String name : List.of(
                "numerics.Tuning",
                "api.Model",
                "strategies.Mcwf",
                "positivity.Positivity",
                "core.Unravel",
                "cli.Main")) {
            Class<?> member = Class.forName("unravel." + name, false, getClass().getClassLoader());
            places.add(Path.of(
                    member.getProtectionDomain().getCodeSource().getLocation().toURI()));
        }
        modules.addAll(ModuleFinder.of(places.toArray(Path[]::new)).findAll());
        product = new ClassFileImporter()
                .importLocations(places.stream().map(ArchitectureTest::location).toList());
    }

    /** A module is a jar once it has been packaged, and a folder before. */
    private static Location location(Path place) {
        return Files.isDirectory(place) ? Location.of(place) : Location.of(URI.create("jar:" + place.toUri() + "!/"));
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({
        "unravel, cli core positivity strategies api numerics",
        "unravel.numerics, solve step lowrank generator polynomial storage dense kernel",
        "unravel.api, analysis strategy equation message",
        "unravel.core, stationary run strategy store model engine process frame statistics blas log",
        "unravel.positivity, service viability search channels bloch scan",
        "unravel.cli, python command view report study terminal"
    })
    void eachLayerUsesOnlyThoseAfterIt(String parent, String order) {
        List<String> layers = List.of(order.split(" "));
        assertThat(product.stream().map(JavaClass::getPackageName).filter(name -> name.startsWith(parent + ".")))
                .as("every package has a place in the order")
                .allMatch(name ->
                        layers.contains(name.substring(parent.length() + 1).replaceFirst("\\..*", "")));
        List<String> packages =
                layers.stream().map(layer -> parent + "." + layer + "..").toList();
        for (int k = 1; k < packages.size(); k++) {
            noClasses()
                    .that()
                    .resideInAPackage(packages.get(k))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages.subList(0, k).toArray(String[]::new))
                    .check(product);
        }
    }

    @Test
    void noPackagesFormACycle() {
        slices().matching("unravel.(**)")
                .should()
                .beFreeOfCycles()
                .check(product.that(describe("are in layers", type -> !ROOTS.contains(type.getPackageName()))));
    }

    @Test
    void noInnerPackageCallsTheFacade() {
        noClasses()
                .that()
                .resideInAPackage("unravel.core.*..")
                .should()
                .dependOnClassesThat()
                .haveNameMatching("unravel\\.core\\.(Unravel|SavedRun|Wiring)")
                .check(product);
    }

    @Test
    void strategiesAndPositivityNeedNothingOfCoreAndCoreNamesNeither() {
        assertThat(modules.stream()
                        .map(ModuleReference::descriptor)
                        .filter(module -> !module.name().equals("unravel.cli"))
                        .flatMap(module -> module.requires().stream())
                        .map(ModuleDescriptor.Requires::name)
                        .filter(name -> name.startsWith("unravel.")))
                .containsOnly("unravel.api", "unravel.numerics");
    }

    /** A package that is added here is a promise from then on, and belongs in the Javadoc and the API comparison. */
    @Test
    void onlyThePromisedPackagesAreExported() {
        assertThat(modules.stream()
                        .flatMap(module -> module.descriptor().exports().stream())
                        .filter(export -> !export.isQualified())
                        .map(ModuleDescriptor.Exports::source))
                .containsExactlyInAnyOrder(
                        "unravel.api",
                        "unravel.api.analysis",
                        "unravel.api.strategy",
                        "unravel.core",
                        "unravel.core.model",
                        "unravel.positivity");
    }
}
