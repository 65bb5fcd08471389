package io.telegrapher.storage.parquet;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;

/**
 * Reads a remote file's pages in few, large requests. Small chunks are fetched together with those
 * of their neighbours that are expected to be read, and large chunks a piece at a time. It holds
 * about one piece for each column in use.
 */
final class ReadAhead {
  /** Our choice: at 100 MB/s it takes a few times as long as a wait of 30 ms for its first byte. */
  private static final int PIECE_BYTES = 8 << 20;

  /** Unwanted bytes between chunks are fetched too, up to this share of a request. */
  private static final double MOST_WASTE = 0.1;

  private final FileBytes file;
  private final List<BlockMetaData> groups;
  private final BitSet expected = new BitSet();
  private final Map<Chunk, Piece> fetched = new HashMap<>();
  private boolean isReadingOn;

  private record Chunk(int group, long start, long end) {
    long bytes() {
      return end - start;
    }
  }

  private static final class Piece {
    final long start;
    final byte[] bytes;

    Piece(long start, byte[] bytes) {
      this.start = start;
      this.bytes = bytes;
    }

    long end() {
      return start + bytes.length;
    }
  }

  ReadAhead(FileBytes file, List<BlockMetaData> groups) {
    this.file = file;
    this.groups = groups;
  }

  void expect(int column) {
    expected.set(column);
  }

  /** One chunk's bytes, for a reader whose position never goes back. */
  FileBytes chunkBytes(int group, int column) {
    expect(column);
    Chunk chunk = chunk(group, column);
    boolean isSmall = chunk.bytes() >= 0 && chunk.bytes() <= PIECE_BYTES;
    return new Reader(
        chunk, isSmall ? withNeighbours(chunk) : new Piece(chunk.start(), new byte[0]));
  }

  private Piece withNeighbours(Chunk chunk) {
    if (!fetched.containsKey(chunk)) {
      // A reader that is still in its first group may want only a sample.
      isReadingOn |= fetched.keySet().removeIf(other -> other.group() != chunk.group());
      List<Chunk> request = requestFor(chunk);
      long start = request.get(0).start();
      byte[] bytes = new byte[(int) (request.get(request.size() - 1).end() - start)];
      file.read(start, bytes, bytes.length);
      Piece piece = new Piece(start, bytes);
      request.forEach(each -> fetched.put(each, piece));
    }
    return Objects.requireNonNull(fetched.get(chunk));
  }

  /** Divides the expected chunks, from this one's group on, into requests, and gives its own. */
  private List<Chunk> requestFor(Chunk chunk) {
    List<Chunk> request = new ArrayList<>();
    for (int group = chunk.group(); group < groups.size(); group++) {
      if (group > chunk.group() && (!isReadingOn || usefulBytes(request) > PIECE_BYTES)) {
        break;
      }
      for (int column : expected.stream().toArray()) {
        Chunk next = chunk(group, column);
        if (next.bytes() < 0 || next.bytes() > PIECE_BYTES || fetched.containsKey(next)) {
          continue;
        }
        if (!request.isEmpty() && !canJoin(request, next)) {
          if (request.contains(chunk)) {
            return request;
          }
          request.clear();
        }
        request.add(next);
      }
    }
    return request;
  }

  private static boolean canJoin(List<Chunk> request, Chunk next) {
    long length = next.end() - request.get(0).start();
    return next.start() >= request.get(request.size() - 1).end()
        && length <= 2 * PIECE_BYTES
        && usefulBytes(request) + next.bytes() >= (1 - MOST_WASTE) * length;
  }

  private static long usefulBytes(List<Chunk> request) {
    return request.stream().mapToLong(Chunk::bytes).sum();
  }

  private Chunk chunk(int group, int column) {
    ColumnChunkMetaData chunk = groups.get(group).getColumns().get(column);
    return new Chunk(group, chunk.getStartingPos(), chunk.getStartingPos() + chunk.getTotalSize());
  }

  private final class Reader implements FileBytes {
    private final Chunk chunk;
    private Piece piece;

    Reader(Chunk chunk, Piece first) {
      this.chunk = chunk;
      piece = first;
    }

    @Override
    public void read(long position, byte[] target, int length) {
      if (position + length > piece.end()) {
        advance(position, position + length);
      }
      System.arraycopy(piece.bytes, (int) (position - piece.start), target, 0, length);
    }

    /** Keeps what is left of the piece, and divides the rest of the chunk evenly. */
    private void advance(long from, long leastEnd) {
      long rest = chunk.end() - piece.end();
      long pieces = Math.max(1, (rest + PIECE_BYTES - 1) / PIECE_BYTES);
      byte[] more = new byte[(int) Math.max(leastEnd - piece.end(), rest / pieces)];
      file.read(piece.end(), more, more.length);
      int kept = (int) (piece.end() - from);
      byte[] bytes = new byte[kept + more.length];
      System.arraycopy(piece.bytes, piece.bytes.length - kept, bytes, 0, kept);
      System.arraycopy(more, 0, bytes, kept, more.length);
      piece = new Piece(from, bytes);
    }
  }
}
