package org.oatmill.jobs.analyze.task;

import java.io.Serializable;
import java.util.List;
import org.oatmill.table.Row;
import org.oatmill.text.Internal;

/**
 * Rows of one site, for any tables.
 *
 * @param order unique within the site; rows are stored in this order, whichever task made them
 */
@Internal
public record Results(String site, String order, List<Row> rows) implements Serializable {}
