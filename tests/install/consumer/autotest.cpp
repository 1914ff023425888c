#include <iostream>
#include <lztrace.hpp>

int main() {
  lztrace::Job job;
  job.text = "aaabbabaabaaabab";
  const lztrace::Trace trace = lztrace::run_job(job);
  std::cout << trace.token_line() << '\n';

  std::cout << lztrace::encode_bytes(lztrace::find_preset("sabanci"), "aaabbbbbbaabaaba") << '\n';

  const lztrace::paper::Marking marking =
      lztrace::paper::check_answer(trace, "(0,a)(1,a)(0,b)(3,a)(4,a)(5,a)");
  std::cout << marking.marks << " of " << marking.out_of << '\n';
}
