//! Finds places for boxes, and routes for the arrows between them.
//!
//! This is Sugiyama's method. The boxes are put in *ranks* from the top down, so that only a loop's
//! arrow points up. An arrow gets a *waypoint* in every rank that it passes, which keeps a way
//! clear for it. Then `rust_sugiyama` orders each rank for few crossings, and spaces it out.
//!
//! Boxes take only every other rank. So each arrow has a waypoint, and that holds its label.

use eframe::egui::{Pos2, Rangef, Rect, Vec2, pos2, vec2};
use rust_sugiyama::configure::Config;
use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};

pub const LABEL_HEIGHT: f32 = 14.0;
/// Between two ranks, where the arrows bend.
const GAP: f32 = 20.0;
/// The crate's search for a good order is a guess, so it gets several starts.
const MOST_TRIES: usize = 12;
/// The tries together go through about this many vertices at most, so that a large graph is quick.
const VERTICES_TO_TRY: usize = 1500;
const SPACING: f64 = 12.0;
/// An arrow leaves and meets a box at right angles, for this far.
const STEM: f32 = 7.0;
/// Between two arrows at one side of a box.
const PORT_SPACING: f32 = 14.0;

#[derive(Clone, Copy, Debug)]
pub struct Size {
    pub of_box: Vec2,
    /// This much is kept clear to its left and right.
    pub margin: f32,
}

/// An arrow between two different boxes, which are known by their indexes.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub from: usize,
    pub to: usize,
    pub label_width: f32,
}

#[derive(Clone, Debug)]
pub struct Route {
    pub points: Vec<Pos2>,
    pub label: Pos2,
}

pub struct Layout {
    pub boxes: Vec<Rect>,
    /// One for each link.
    pub routes: Vec<Route>,
}

/// A box or a waypoint.
#[derive(Clone)]
struct Vertex {
    size: Vec2,
    rank: usize,
    x: f32,
}

/// The vertices that a link passes, from the top down.
type Chain = Vec<usize>;

/// The links have to join all the boxes into one graph. The first box goes at the top.
pub fn lay_out(sizes: &[Size], links: &[Link]) -> Layout {
    let ranks = ranks(sizes.len(), links);
    let mut vertices = Vec::new();
    for (wanted, &rank) in sizes.iter().zip(&ranks) {
        let size = wanted.of_box + vec2(2.0 * wanted.margin, 0.0);
        vertices.push(Vertex { size, rank, x: 0.0 });
    }
    let mut chains = Vec::new();
    for link in links {
        chains.push(add_waypoints(link, &mut vertices));
    }
    untangle(&mut vertices, &chains);

    let bands = bands(&vertices);
    let mut boxes = Vec::new();
    for (vertex, size) in vertices.iter().zip(sizes) {
        let corner = pos2(vertex.x - size.of_box.x / 2.0, bands[vertex.rank].min);
        boxes.push(Rect::from_min_size(corner, size.of_box));
    }
    let placed = Placed {
        vertices: &vertices,
        chains: &chains,
        bands: &bands,
        boxes: &boxes,
    };
    let mut routes = Vec::new();
    for (index, link) in links.iter().enumerate() {
        routes.push(placed.route(index, link));
    }
    Layout { boxes, routes }
}

/// Each box is two ranks below the lowest of its neighbours that come before it.
fn ranks(count: usize, links: &[Link]) -> Vec<usize> {
    let mut is_seen = vec![false; count];
    let mut finished = Vec::new();
    for start in 0..count {
        search(start, links, &mut is_seen, &mut finished);
    }
    // In the reverse of that order, only a link that closes a loop leads to an earlier box.
    let mut ranks: Vec<Option<usize>> = vec![None; count];
    for &index in finished.iter().rev() {
        let mut rank = 0;
        for link in links {
            let is_attached = link.from == index || link.to == index;
            if is_attached && let Some(above) = ranks[link.from].or(ranks[link.to]) {
                rank = rank.max(above + 2);
            }
        }
        ranks[index] = Some(rank);
    }
    ranks.into_iter().flatten().collect()
}

/// Depth first. A box is finished when all that it leads to are.
fn search(index: usize, links: &[Link], is_seen: &mut [bool], finished: &mut Vec<usize>) {
    if is_seen[index] {
        return;
    }
    is_seen[index] = true;
    for link in links {
        if link.from == index {
            search(link.to, links, is_seen, finished);
        }
    }
    finished.push(index);
}

fn add_waypoints(link: &Link, vertices: &mut Vec<Vertex>) -> Chain {
    let mut ends = [link.from, link.to];
    ends.sort_by_key(|&index| vertices[index].rank);
    let [upper, lower] = ends;
    let mut chain = vec![upper];
    for rank in vertices[upper].rank + 1..vertices[lower].rank {
        let has_label = rank.abs_diff(vertices[link.from].rank) == 1;
        let width = if has_label { link.label_width } else { 0.0 };
        chain.push(vertices.len());
        vertices.push(Vertex {
            size: vec2(width, LABEL_HEIGHT),
            rank,
            x: 0.0,
        });
    }
    chain.push(lower);
    chain
}

/// Spaces the vertices out in several ways, and keeps the one in which the fewest arrows cross.
fn untangle(vertices: &mut Vec<Vertex>, chains: &[Chain]) {
    let tries = (VERTICES_TO_TRY / vertices.len().max(1)).clamp(1, MOST_TRIES);
    let mut trial = vertices.clone();
    let mut fewest = usize::MAX;
    for attempt in 0..tries {
        space_out(&mut trial, &shuffled(chains, attempt));
        let count = crossings(&trial, chains);
        if count < fewest {
            fewest = count;
            vertices.clone_from(&trial);
        }
        if fewest == 0 {
            return;
        }
    }
}

/// The crate starts from the order of the edges. Each attempt has its own, which is always the
/// same.
fn shuffled(chains: &[Chain], attempt: usize) -> Vec<Chain> {
    let mut shuffled = chains.to_vec();
    if attempt > 0 {
        let hasher = BuildHasherDefault::<DefaultHasher>::default();
        shuffled.sort_by_key(|chain| hasher.hash_one((attempt, chain)));
    }
    shuffled
}

/// Two edges between the same ranks cross if their ends are in opposite orders.
fn crossings(vertices: &[Vertex], chains: &[Chain]) -> usize {
    let mut edges = Vec::new();
    for chain in chains {
        for &[upper, lower] in chain.array_windows() {
            edges.push((&vertices[upper], &vertices[lower]));
        }
    }
    let mut count = 0;
    for (upper, lower) in &edges {
        for (other_upper, other_lower) in &edges {
            let is_beside = upper.rank == other_upper.rank;
            if is_beside && upper.x < other_upper.x && lower.x > other_lower.x {
                count += 1;
            }
        }
    }
    count
}

/// Every edge that the crate sees joins two neighbouring ranks, so it arrives at the same ranks.
fn space_out(vertices: &mut [Vertex], chains: &[Chain]) {
    let mut sized = Vec::new();
    for (index, vertex) in vertices.iter().enumerate() {
        sized.push((index as u32, (vertex.size.x.into(), vertex.size.y.into())));
    }
    let mut edges = Vec::new();
    for chain in chains {
        for &[upper, lower] in chain.array_windows() {
            edges.push((upper as u32, lower as u32));
        }
    }
    if edges.is_empty() {
        return;
    }
    let config = Config {
        vertex_spacing: SPACING,
        ..Config::default()
    };
    for (places, _, _) in rust_sugiyama::from_vertices_and_edges(&sized, &edges, &config) {
        for (index, (x, _)) in places {
            vertices[index].x = x as f32;
        }
    }
}

/// The heights that each rank takes up.
fn bands(vertices: &[Vertex]) -> Vec<Rangef> {
    let last_rank = vertices.iter().map(|vertex| vertex.rank).max().unwrap_or(0);
    let mut heights = vec![0.0_f32; last_rank + 1];
    for vertex in vertices {
        heights[vertex.rank] = heights[vertex.rank].max(vertex.size.y);
    }
    let mut bands = Vec::new();
    let mut top = 0.0;
    for height in heights {
        bands.push(Rangef::new(top, top + height));
        top += height + GAP;
    }
    bands
}

#[derive(Clone, Copy)]
enum End {
    Upper,
    Lower,
}

impl End {
    /// The box at this end of a chain, and the waypoint next to it.
    fn of(self, chain: &[usize]) -> [usize; 2] {
        match self {
            Self::Upper => [chain[0], chain[1]],
            Self::Lower => [chain[chain.len() - 1], chain[chain.len() - 2]],
        }
    }
}

struct Placed<'a> {
    vertices: &'a [Vertex],
    chains: &'a [Chain],
    bands: &'a [Rangef],
    boxes: &'a [Rect],
}

impl Placed<'_> {
    fn route(&self, index: usize, link: &Link) -> Route {
        let chain = &self.chains[index];
        let [upper, first_waypoint] = End::Upper.of(chain);
        let [lower, last_waypoint] = End::Lower.of(chain);

        let start_x = self.port(index, End::Upper);
        let mut points = vec![
            pos2(start_x, self.boxes[upper].bottom()),
            pos2(start_x, self.band_of(upper).max + STEM),
        ];
        for &waypoint in &chain[1..chain.len() - 1] {
            let x = self.vertices[waypoint].x;
            bend_to(pos2(x, self.band_of(waypoint).min), &mut points);
            points.push(pos2(x, self.band_of(waypoint).max));
        }
        let end_x = self.port(index, End::Lower);
        bend_to(pos2(end_x, self.boxes[lower].top() - STEM), &mut points);
        points.push(pos2(end_x, self.boxes[lower].top()));

        let mut labelled = first_waypoint;
        if link.from == lower {
            points.reverse();
            labelled = last_waypoint;
        }
        let label = pos2(self.vertices[labelled].x, self.band_of(labelled).center());
        Route { points, label }
    }

    fn band_of(&self, vertex: usize) -> Rangef {
        self.bands[self.vertices[vertex].rank]
    }

    /// Where a link meets its box: as near to its waypoint as the other links there allow.
    fn port(&self, link: usize, end: End) -> f32 {
        let [own_box, waypoint] = end.of(&self.chains[link]);
        let wanted = self.vertices[waypoint].x;
        let mut to_the_left = 0.0;
        let mut to_the_right = 0.0;
        for chain in self.chains {
            let [other_box, other] = end.of(chain);
            if other_box != own_box || other == waypoint {
                continue;
            }
            if self.vertices[other].x < wanted {
                to_the_left += 1.0;
            } else {
                to_the_right += 1.0;
            }
        }
        let side = self.boxes[own_box].x_range().shrink(PORT_SPACING);
        let spacing = PORT_SPACING.min(side.span() / (to_the_left + to_the_right + 1.0));
        let leftmost = side.min + to_the_left * spacing;
        let rightmost = side.max - to_the_right * spacing;
        wanted.max(leftmost).min(rightmost)
    }
}

/// An S from the last point, which starts and ends upright.
fn bend_to(end: Pos2, points: &mut Vec<Pos2>) {
    const PIECES: u8 = 10;
    let Some(&start) = points.last() else {
        return;
    };
    for piece in 1..=PIECES {
        let share = f32::from(piece) / f32::from(PIECES);
        let across = share * share * (3.0 - 2.0 * share);
        // The height changes most at the two ends, and the width in the middle.
        let down = 1.5 * share - 0.5 * across;
        points.push(start + (end - start) * vec2(across, down));
    }
}
