//! Every snippet in the pages on embedding is an excerpt of a file that CI compiles or runs.

fn read(path: &str) -> String {
    let text = std::fs::read_to_string(format!("{}/{path}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    text.lines().flat_map(|line| [line.trim(), "\n"]).collect()
}

#[test]
fn snippets_are_excerpts_of_the_files_that_they_name() {
    for page in ["docs/embedding.md", "docs/controllers.md"] {
        let text = read(page);
        let pieces: Vec<_> = text.split("```").collect();
        assert!(pieces.len() > 2);
        for pair in pieces.chunks_exact(2) {
            let marker = pair[0].lines().last().and_then(|line| line.strip_prefix("<!-- from ")?.strip_suffix(" -->"));
            let snippet = pair[1].split_once('\n').unwrap().1;
            let source = marker.unwrap_or_else(|| panic!("{page} names no source for:\n{snippet}"));
            assert!(read(source).contains(snippet), "{page} has this, but {source} does not:\n{snippet}");
        }
    }
}
