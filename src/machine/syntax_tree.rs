//! A program's syntax tree in a form that can be drawn, whatever its language.
//!
//! The nodes are in one list and name their children by index. So a tree of any depth is built,
//! copied and dropped without recursion.

use crate::source::{Chain, LineNumber};

/// An index into [`SyntaxTree::nodes`].
pub type NodeId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum NodeKind {
    /// It only groups its children, as the body of a loop does.
    Group,
    /// It starts on this line. So does a declaration.
    Statement(LineNumber),
    Operator,
    Name,
    Literal,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Node {
    pub kind: NodeKind,
    pub label: String,
    pub children: Vec<NodeId>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct SyntaxTree {
    /// Each comes after its children, so the root is the last.
    pub nodes: Vec<Node>,
}

impl SyntaxTree {
    pub fn add(&mut self, kind: NodeKind, label: impl ToString, children: Vec<NodeId>) -> NodeId {
        self.nodes.push(Node {
            kind,
            label: label.to_string(),
            children,
        });
        self.root()
    }

    pub fn name(&mut self, name: &str) -> NodeId {
        self.add(NodeKind::Name, name, Vec::new())
    }

    pub fn literal(&mut self, text: impl ToString) -> NodeId {
        self.add(NodeKind::Literal, text, Vec::new())
    }

    pub fn operator(&mut self, label: impl ToString, operands: Vec<NodeId>) -> NodeId {
        self.add(NodeKind::Operator, label, operands)
    }

    pub fn group(&mut self, label: impl ToString, children: Vec<NodeId>) -> NodeId {
        self.add(NodeKind::Group, label, children)
    }

    /// A parser keeps `a - b - c` flat. It means `(a - b) - c`, and that is what is drawn.
    /// `operands` has the nodes of the chain's operands, and `source` is the text that it is from.
    pub fn chain<Operator, Expression>(
        &mut self,
        chain: &Chain<Operator, Expression>,
        operands: &[NodeId],
        source: &str,
    ) -> NodeId {
        let mut left = operands[0];
        for (link, &right) in chain.rest.iter().zip(&operands[1..]) {
            left = self.operator(&source[link.span.range()], vec![left, right]);
        }
        left
    }

    pub fn root(&self) -> NodeId {
        self.nodes.len().saturating_sub(1)
    }

    /// Such as `(= x (+ a 1))`.
    #[cfg(test)]
    pub fn in_brackets(&self, id: NodeId) -> String {
        let node = &self.nodes[id];
        if node.children.is_empty() {
            return node.label.clone();
        }
        let mut parts = vec![node.label.clone()];
        for &child in &node.children {
            parts.push(self.in_brackets(child));
        }
        format!("({})", parts.join(" "))
    }
}
