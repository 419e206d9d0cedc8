"""Internal: trees and results as text, JSON, SVG and LaTeX. It knows no kind of grammar."""
