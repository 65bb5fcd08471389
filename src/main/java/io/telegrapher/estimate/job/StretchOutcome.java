package io.telegrapher.estimate.job;

import io.telegrapher.storage.table.TableFile;
import java.util.List;

/**
 * What a slot makes of one stretch.
 *
 * @param files none if it is kept
 * @param summaries one, or none if its fit failed
 */
public record StretchOutcome(List<TableFile> files, List<StretchSummary> summaries) {}
