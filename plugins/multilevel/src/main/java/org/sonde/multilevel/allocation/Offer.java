package org.sonde.multilevel.allocation;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sonde.api.problem.Site;

/** An order and what it gains for each unit of cost. */
record Offer(Order order, double gainPerCost) {
  /** The runs of the best offer that the budget can pay for; the first of equals. */
  static Optional<List<Site>> best(Stream<Offer> offers) {
    return offers
        .filter(offer -> offer.order.affordable())
        .max(Comparator.comparingDouble(Offer::gainPerCost))
        .map(offer -> offer.order.sites());
  }
}
