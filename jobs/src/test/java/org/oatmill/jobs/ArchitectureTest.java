package org.oatmill.jobs;

import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The layering that docs/architecture.md describes. */
class ArchitectureTest {
    /** Public although no other package names them: the command, and what a fit hands to library users. */
    private static final List<String> ENTRY_POINTS = List.of(
            "org.oatmill.jobs.cli.Main",
            "org.oatmill.extremes.FitStatus",
            "org.oatmill.extremes.Flag",
            "org.oatmill.extremes.Interval");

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
                        .filter(type -> !isUsedByAnotherPackage(type))
                        .map(JavaClass::getName))
                .containsExactlyInAnyOrderElementsOf(ENTRY_POINTS);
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
