lidar:
  lever_arm: [0.079509972792, -0.036320362412, 0.116555796175]  # metres: the scanner's origin in the body frame
  boresight: [1.013513339179, 7.994326573846, -1.970048201635]  # roll, pitch, yaw in degrees
  time_offset: 0.000182057503  # seconds: t_imu = t_lidar + time_offset
  lever_arm_sigma: [0.008865570743, 0.007921954981, 0.007726344936]  # metres
  boresight_sigma: [0.036890810141, 0.027739347405, 0.02784704981]  # degrees about the body's axes
  time_offset_sigma: 0.000445090175  # seconds
imu:
  gyro_noise: 0.0001  # rad/s/sqrt(Hz)
  accel_noise: 0.001  # m/s^2/sqrt(Hz)
  gyro_bias_walk: 0.000002  # rad/s^2/sqrt(Hz)
  accel_bias_walk: 0.00005  # m/s^3/sqrt(Hz)
gnss:
  lever_arm: [-0.1, 0.05, 0.4]  # metres: the antenna in the body frame
