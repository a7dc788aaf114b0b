package org.oatmill.yaml;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.oatmill.text.Internal;

/**
 * A YAML file checked against one of the project's schemas.
 *
 * @param root what the file holds; absent if it could not be parsed
 * @param problems every mistake, in the order of the lines
 */
public record YamlFile(Setting root, List<Problem> problems) {

    /**
     * Reads and checks a file. Nothing is thrown for its content.
     *
     * @param file the name to use in messages
     * @param schema the name of a file in {@code schemas/}
     */
    public static YamlFile load(String file, byte[] content, String schema) {
        return load(file, content, schema, List.of(), (own, report) -> {});
    }

    /**
     * The same for a site.yaml, whose rules may also be of kinds that the published schema does not list.
     *
     * @param completion adds what the file inherits, and reports mistakes in that
     */
    @Internal
    public static YamlFile load(
            String file,
            byte[] content,
            String schema,
            List<String> kinds,
            BiConsumer<Inheritance, Consumer<Problem>> completion) {
        Origins origins = new Origins(file);
        List<Problem> problems = new ArrayList<>();
        JsonNode tree = YamlText.decode(file, content, problems)
                .map(text -> new YamlTree(origins, problems).parse(text))
                .orElse(MissingNode.getInstance());
        List<Problem> inherited = new ArrayList<>();
        if (!tree.isMissingNode()) {
            completion.accept(new Inheritance(new Setting(origins, "", 1, tree)), inherited::add);
            problems.addAll(SchemaCheck.check(tree, Schemas.withKinds(schema, kinds), origins));
        }
        problems.forEach(problem -> origins.markFlawed(problem.key()));
        problems.addAll(inherited);
        return new YamlFile(
                new Setting(origins, "", 1, tree),
                problems.stream()
                        .distinct()
                        .sorted(Comparator.comparingInt(Problem::line))
                        .toList());
    }
}
