package io.telegrapher.job.frequency;

import io.telegrapher.lake.FileEntry;
import java.io.Serializable;
import java.util.List;

/** One line to fit, and the files that hold its sweep. */
record LineTask(String lineId, FrequencyJob.Source source, List<FileEntry> sweepFiles)
    implements Serializable {}
