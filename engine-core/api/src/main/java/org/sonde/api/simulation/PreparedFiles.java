package org.sonde.api.simulation;

import java.nio.file.Path;

/**
 * Tells what {@link ExternalSimulator#prepare} put in a run's folder from what the run wrote. Only
 * the engine implements it.
 */
public interface PreparedFiles {
  /** For a folder in which every file counts as the run's own. */
  PreparedFiles NONE =
      new PreparedFiles() {
        @Override
        public boolean untouched(Path file) {
          return false;
        }

        @Override
        public long bytesBeforeAppended(Path file) {
          return 0;
        }
      };

  /** Whether the file was prepared and never written since, not even with the same content. */
  boolean untouched(Path file);

  /** The file's prepared length if the run has only added to its end, and otherwise 0. */
  long bytesBeforeAppended(Path file);
}
