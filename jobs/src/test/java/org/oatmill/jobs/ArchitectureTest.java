package org.oatmill.jobs;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.xbean.asm9.ClassReader;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.oatmill.jobs.kind.KindView;
import org.oatmill.jobs.kind.Kinds;
import org.oatmill.jobs.kind.validation.NsaView;

/** The layering that docs/architecture.md describes. */
class ArchitectureTest {
    /** Public although no other package names them: the command, and what a fit hands to library users. */
    private static final List<String> ENTRY_POINTS = List.of(
            "org.oatmill.jobs.cli.Main",
            "org.oatmill.jobs.analyze.Analyses",
            "org.oatmill.extremes.FitStatus",
            "org.oatmill.extremes.Flag",
            "org.oatmill.extremes.Interval");

    /** The views, the simulator, the commands of one subject, and the list of words that init seeks in paths. */
    private static final String MAY_NAME_A_KIND =
            ".*\\.jobs\\.(kind\\.\\w+\\.|simulate\\.|cli\\.(Theory|Plan|Fit|Models)|survey\\.draft\\.Vocabulary).*";

    /** The tables to which any kind may add. */
    private static final Set<String> SHARED_TABLES = Set.of("uncertainty", "bands");

    private static JavaClasses product;

    @BeforeAll
    static void importProduct() {
        ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
        product = new ClassFileImporter()
                .withImportOption(new ImportOption.DoNotIncludeTests())
                .withImportOption(location -> !location.contains("/testing/"))
                .importPackages("org.oatmill");
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("org.oatmill.(**)").should().beFreeOfCycles().check(product);
    }

    @Test
    void commonKnowsNothingOfSparkOrTheJobs() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.oatmill.jobs..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.oatmill.jobs..", "org.apache.spark..", "org.apache.hadoop..", "org.apache.parquet..")
                .check(product);
    }

    @Test
    void extremesKnowNothingOfRadio() {
        usesOnly("org.oatmill.extremes", "org.oatmill.text");
    }

    @Test
    void readersKnowNothingOfSiteRules() {
        usesOnly("org.oatmill.format..", "org.oatmill.sweep", "org.oatmill.text");
    }

    @Test
    void readersAreReachedThroughFormatsOnly() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.oatmill.format..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.oatmill.format.*")
                .check(product);
    }

    @Test
    void theoryKnowsNothingOfFiles() {
        usesOnly("org.oatmill.propagation", "org.oatmill.sweep", "org.oatmill.text");
    }

    @Test
    void onlyTheStoreTouchesParquet() {
        noClasses()
                .that()
                .resideOutsideOfPackage("org.oatmill.jobs.store")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.apache.parquet..")
                .check(product);
    }

    @Test
    void reportsReadResultTablesOnly() {
        noClasses()
                .that()
                .resideInAPackage("org.oatmill.jobs.report..")
                .or()
                .haveNameMatching(".*\\.jobs\\.kind\\..*(Section|Detail|Files)")
                .should()
                .dependOnClassesThat()
                .haveNameMatching(".*\\.(FileTree|Formats|Site|Sweep|SweepRows|SweepSet)")
                .check(product);
    }

    @Test
    void aClassIsPublicOnlyIfAnotherPackageUsesIt() {
        assertThat(product.stream()
                        .filter(type ->
                                type.isTopLevelClass() && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(type -> !type.getSimpleName().matches("Jte.*Generated"))
                        .filter(type -> !type.isAnnotation() && !type.isAnnotatedWith(Deprecated.class))
                        // The compiler copies constants, so their use leaves no trace.
                        .filter(type -> type.isEnum() || !type.getMethods().isEmpty())
                        .filter(type -> !isUsedByAnotherPackage(type) && !type.isAssignableTo(KindView.class))
                        .map(JavaClass::getName))
                .containsExactlyInAnyOrderElementsOf(ENTRY_POINTS);
    }

    @Test
    void noSharedClassNamesAKind() throws IOException {
        Set<String> packages = new HashSet<>();
        Set<String> names = new TreeSet<>();
        for (KindView view : Kinds.views()) {
            packages.addAll(List.of(
                    view.getClass().getPackageName(), view.kind().getClass().getPackageName()));
            names.add(view.kind().name());
            view.tables().stream()
                    .filter(table -> !SHARED_TABLES.contains(table))
                    .forEach(names::add);
        }
        // A plain word between spaces, as in "ambient noise blocks", is English.
        Pattern named = Pattern.compile(names.stream()
                .map(name -> name.contains("_") ? "\\b" + name + "\\b" : "(?<![\\w ;])" + name + "(?![\\w ])")
                .collect(Collectors.joining("|")));
        List<String> found = new ArrayList<>();
        for (JavaClass type : product) {
            if (!isOfAKind(type) && !type.getName().matches(MAY_NAME_A_KIND)) {
                type.getDirectDependenciesFromSelf().stream()
                        .filter(use -> packages.contains(use.getTargetClass().getPackageName()))
                        .forEach(use -> found.add(use.getDescription()));
                stringConstants(type.getName())
                        .filter(named.asPredicate())
                        .forEach(text -> found.add(type.getName() + ": " + text));
            }
        }
        assertThat(found).isEmpty();
        assertThat(stringConstants(NsaView.class.getName())).anyMatch(named.asPredicate());
    }

    /** In a package of {@code common} that holds a kind, or in the one that holds what two such packages share. */
    private static boolean isOfAKind(JavaClass type) {
        return Kinds.all().stream()
                .map(kind -> kind.getClass().getPackageName())
                .anyMatch(name -> name.equals(type.getPackageName()) || name.startsWith(type.getPackageName() + "."));
    }

    @Test
    void aKindReadsSweepsOnlyThroughTheCore() {
        Pattern reading = Pattern.compile(".*\\.(SweepSet\\.(sweeps|wholeSweeps)|Match\\.(read|readAnySpan|trace)"
                + "|Sweep\\.(level|borrowLevel)|Reading\\.<init>)\\(.*");
        Function<Predicate<JavaClass>, List<String>> reads = chosen -> product.stream()
                .filter(chosen)
                .flatMap(type -> type.getAccessesFromSelf().stream())
                .filter(access ->
                        reading.matcher(access.getTarget().getFullName()).matches())
                .map(JavaAccess::getDescription)
                .toList();

        assertThat(reads.apply(type -> (isOfAKind(type) || type.getPackageName().startsWith("org.oatmill.jobs.kind"))
                        && !type.isAnnotatedWith(Deprecated.class)))
                .isEmpty();
        assertThat(reads.apply(type -> type.getPackageName().equals("org.oatmill.evidence")))
                .isNotEmpty();
    }

    /** From the constant pool, which also has those that the compiler copied from other classes. */
    private static Stream<String> stringConstants(String type) throws IOException {
        int stringTag = 8;
        ClassReader file = new ClassReader(type);
        char[] buffer = new char[file.getMaxStringLength()];
        return IntStream.range(1, file.getItemCount())
                .filter(item -> file.getItem(item) > 0 && file.readByte(file.getItem(item) - 1) == stringTag)
                .mapToObj(item -> (String) file.readConst(item, buffer));
    }

    private static boolean isUsedByAnotherPackage(JavaClass type) {
        return type.getDirectDependenciesToSelf().stream()
                .anyMatch(use -> !use.getOriginClass().getPackageName().equals(type.getPackageName()));
    }

    private static void usesOnly(String own, String... others) {
        classes()
                .that()
                .resideInAPackage(own)
                .should()
                .onlyDependOnClassesThat(not(resideInAnyPackage("org.oatmill.."))
                        .or(resideInAnyPackage(own))
                        .or(resideInAnyPackage(others)))
                .check(product);
    }
}
