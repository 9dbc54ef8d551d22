testthat::test_check("skipdown")
