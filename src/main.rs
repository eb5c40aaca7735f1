fn main() -> std::process::ExitCode {
    cyclescope::main()
}
