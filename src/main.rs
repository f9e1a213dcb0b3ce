fn main() -> std::process::ExitCode {
    fragmint::run()
}
