package io.tailgrid.jobs.lake;

import io.tailgrid.engine.portfolio.BookTree;

/** A node of the book tree, as a table names it. */
record Node(BookTree books, int number) {
  static final TableSchema<Node> COLUMNS =
      TableSchema.<Node>named("node")
          .text("book", node -> node.books().name(node.number()))
          .text("parent", node -> node.books().parentName(node.number()).orElse(null))
          .integer("level", node -> node.books().level(node.number()));
}
